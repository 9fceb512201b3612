import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { toRequestArguments } from "../src/calls/arguments.js";
import { Batcher } from "../src/calls/batcher.js";
import { CellError } from "../src/calls/cell-error.js";
import { readResults } from "../src/calls/results.js";

const LIMITS = { requestBytes: 32 * 2 ** 20, requestCalls: 50_000, callMillis: 30_000 };
const neverCancelled = () => new AbortController().signal;

/** A batcher whose server answers each call with its arguments, refs followed, as text. */
function echoingBatcher(limits = LIMITS) {
  const bodies = [];
  const batcher = new Batcher(limits, async (body) => {
    bodies.push(body);
    const { values, calls } = JSON.parse(body);
    const follow = (arg) => (arg?.ref === undefined ? arg : values[arg.ref]);
    return { results: calls.map(({ args }) => ({ value: JSON.stringify(args.map(follow)) })) };
  });
  const echo = async (...args) =>
    JSON.parse((await batcher.call("ECHO", args, neverCancelled()))[0][0]);
  return { echo, bodies };
}

describe("batching", () => {
  it("keeps apart calls that only look alike", async () => {
    const { echo, bodies } = echoingBatcher();
    const calls = [[1], ["1"], [[[1, 2]]], [[[1], [2]]], ["@0"], ["1,2"], [1, 2], [null, 1], [""]];

    assert.deepEqual(await Promise.all(calls.map((args) => echo(...args))), calls);
    assert.equal(bodies.length, 1);
  });

  it("splits under the server's size in bytes, each request with its own ranges", async () => {
    const { echo, bodies } = echoingBatcher({ ...LIMITS, requestBytes: 1000 });
    const common = [["€".repeat(100), 1]];
    const calls = Array.from({ length: 40 }, (_, i) => [[[i, "€€€€"]], common, common]);

    assert.deepEqual(await Promise.all(calls.map((args) => echo(...args))), calls);
    assert.ok(bodies.length > 4);
    for (const body of bodies) {
      assert.ok(Buffer.byteLength(body) <= 1000);
      assert.equal(body.split("€".repeat(100)).length, 2);
    }
  });

  it("splits under Excel's 5 MB though the server would take more", async () => {
    const { echo, bodies } = echoingBatcher();

    await Promise.all(["a", "b", "c"].map((letter) => echo(letter.repeat(1_800_000))));

    assert.deepEqual(
      bodies.map((body) => JSON.parse(body).calls.length),
      [2, 1],
    );
  });

  it("refuses only the call that the server could never take", async () => {
    const { echo } = echoingBatcher({ ...LIMITS, requestBytes: 2 ** 20 });

    const [before, huge, after] = [echo(1), echo("x".repeat(2 ** 20)), echo(2)];

    await assert.rejects(huge, { code: "#VALUE!", message: /limit of 1 MB/ });
    assert.deepEqual([await before, await after], [[1], [2]]);
  });

  it("settles every caller even on a fault of its own", async () => {
    const batcher = new Batcher(LIMITS, () => {
      throw new TypeError("broken");
    });

    await assert.rejects(batcher.call("ECHO", [], neverCancelled()), {
      code: "#VALUE!",
      message: /broken/,
    });
  });
});

describe("arguments", () => {
  const parameters = [{}, {}, {}];

  it("never lets a NaN or a strange object pass as a blank", () => {
    assert.deepEqual(toRequestArguments({ parameters }, [[[NaN, -Infinity, { type: "Entity" }]]]), [
      [[{ error: "#NUM!" }, { error: "#NUM!" }, { error: "#VALUE!" }]],
    ]);
  });

  it("keeps an omitted argument's place, and drops only trailing ones", () => {
    assert.deepEqual(toRequestArguments({ parameters }, [undefined, [[0]], [[null]]]), [null, 0]);
  });
});

describe("results", () => {
  it("are errors unless they are full rectangles", () => {
    const values = [
      null,
      undefined,
      {},
      [],
      [[]],
      [1],
      ["ab"],
      [[1], [2, 3]],
      [[Infinity]],
      [[[1]]],
    ];
    const results = [...values.map((value) => ({ value })), null, { error: {} }];

    for (const outcome of readResults({ results }, results.length)) {
      assert.ok(outcome instanceof CellError, JSON.stringify(outcome));
    }
  });

  it("are refused when Excel could not take them", () => {
    const [outcome] = readResults({ results: [{ value: Array(250_000).fill([1 / 3]) }] }, 1);

    assert.match(outcome.message, /5 MB/);
  });
});
