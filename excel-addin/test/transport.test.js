import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { evaluate } from "../src/calls/transport.js";

const LIMITS = { callMillis: 30_000 };
const neverCancelled = () => new AbortController().signal;

const settleMicrotasks = () => new Promise(setImmediate);

/** Stops the clock, and makes the next reply one that the test writes piece by piece. */
function slowReply(t) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  let stream;
  const body = new ReadableStream({ start: (controller) => (stream = controller) });
  t.mock.method(globalThis, "fetch", async (_, { signal }) => {
    signal.addEventListener("abort", () => stream.error(signal.reason));
    return new Response(body);
  });
  return {
    async sendThenWait(text, seconds) {
      stream.enqueue(Buffer.from(text));
      await settleMicrotasks();
      t.mock.timers.tick(seconds * 1000);
    },
    end: () => stream.close(),
  };
}

describe("waiting for the server", () => {
  it("goes on for as long as results keep coming", async (t) => {
    const reply = slowReply(t);
    const answer = evaluate("{}", neverCancelled(), LIMITS);

    await reply.sendThenWait("[", 20);
    for (let call = 0; call < 100; call++) {
      await reply.sendThenWait(" ", 20);
      await reply.sendThenWait("1,", 20);
    }
    await reply.sendThenWait("1]", 0);
    reply.end();

    assert.equal((await answer).length, 101);
  });

  it("ends when a live server gives no result for twenty call limits", async (t) => {
    const reply = slowReply(t);
    const ended = assert.rejects(
      evaluate("{}", neverCancelled(), LIMITS),
      /did not answer in time/,
    );

    for (let seconds = 0; seconds < 640; seconds += 20) {
      await reply.sendThenWait(" ", 20);
    }

    await ended;
  });

  it("ends with the server's own words when it stays busy", async (t) => {
    t.mock.timers.enable({ apis: ["setTimeout"] });
    const busy = () => Response.json({ error: { message: "Busy." } }, { status: 503 });
    const { mock } = t.mock.method(globalThis, "fetch", async () => busy());
    let isSettled = false;
    const ended = assert
      .rejects(evaluate("{}", neverCancelled(), LIMITS), { code: "#N/A", message: "Busy." })
      .finally(() => (isSettled = true));

    while (!isSettled && mock.callCount() < 100) {
      await settleMicrotasks();
      t.mock.timers.tick(1000);
    }

    assert.equal(mock.callCount(), 6);
    await ended;
  });
});
