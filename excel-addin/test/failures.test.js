import assert from "node:assert/strict";
import { describe } from "node:test";
import { it, useBrowser } from "./support/browser.js";
import { assertClose } from "./support/cases.js";
import { SimulatedExcel } from "./support/excel.js";

const EVALUATE = "**/v1/evaluate";
const CALL = ["DIST.EXPONENTIAL", 2];
const ANSWER = { value: [["exponential(2)"]] };

/** Thousands of different lattices: far more work than a call's time limit allows. */
const ENDLESS_CALL = [
  "RISK.CVAR",
  "compound(30, lognormal(18, 1.5))",
  0.99,
  Array.from({ length: 100_000 }, (_, i) => [1 + i / 1000]),
];

function assertUnavailable(outcome, words) {
  assert.equal(outcome.code, "#N/A", JSON.stringify(outcome));
  assert.match(outcome.message, words);
}

/** Keeps the next request from the server. `held` gives its route, to let it go on. */
async function holdNextRequest(page) {
  let onHeld;
  const held = new Promise((resolve) => (onHeld = resolve));
  await page.route(EVALUATE, (route) => onHeld(route), { times: 1 });
  return { held };
}

describe("when things go wrong", () => {
  const rig = useBrowser();

  it("says that the server has stopped, and works again when it is back", async (t) => {
    const excel = await SimulatedExcel.open(rig, t);
    const replyBegun = excel.page.waitForResponse(EVALUATE);
    const [interrupted] = await excel.begin(ENDLESS_CALL);
    await replyBegun;

    await rig.server.kill();
    try {
      assertUnavailable(await interrupted.outcome, /cannot be reached/);
      assertUnavailable(await excel.outcomeOf(...CALL), /cannot be reached.*catsheet serve/);
      await excel.page.getByText("is not answering").waitFor();
    } finally {
      await rig.server.start();
    }

    assert.deepEqual(await excel.outcomeOf(...CALL), ANSWER);
    await excel.page.getByText("Connected to Catsheet").waitFor();
  });

  it("gives up on a silent server, and tries afresh the next time", async (t) => {
    const excel = await SimulatedExcel.open(rig, t, (page) => page.clock.install());
    const { held } = await holdNextRequest(excel.page);
    const [call] = await excel.begin(CALL);
    await held;

    await excel.page.clock.fastForward("00:31");

    assertUnavailable(await call.outcome, /did not answer in time/);
    assert.deepEqual(await excel.outcomeOf(...CALL), ANSWER);
  });

  it("never shows a malformed reply as a value", async (t) => {
    const excel = await SimulatedExcel.open(rig, t);
    const replies = [
      [{ body: "<html>Sign in</html>" }, /could not be read/],
      [{ body: '{"results":[{"value":1}' }, /could not be read/],
      [{ json: { results: [{ value: 1 }, { value: 2 }] } }, /could not be read/],
      [{ json: { results: [{ value: [[1, null]] }] } }, /could not be read/],
      [{ status: 500, body: "Proxy error" }, /status 500/],
    ];

    for (const [reply, words] of replies) {
      await excel.page.route(EVALUATE, (route) => route.fulfill(reply), { times: 1 });
      assertUnavailable(await excel.outcomeOf(...CALL), words);
    }
    assert.deepEqual(await excel.outcomeOf(...CALL), ANSWER);
  });

  it("tries again when the server is busy, or a proxy has none to ask", async (t) => {
    const excel = await SimulatedExcel.open(rig, t);
    const busy = { status: 503, headers: { "Retry-After": "1" } };
    for (const reply of [busy, { status: 502, body: "Bad gateway" }]) {
      await excel.page.route(EVALUATE, (route) => route.fulfill(reply), { times: 1 });
      assert.deepEqual(await excel.outcomeOf(...CALL), ANSWER);
    }

    assert.equal(excel.requests.length, 4);
  });

  it("says so when its own files did not load", async (t) => {
    const excel = await SimulatedExcel.open(rig, t, (page) =>
      page.route("**/calls/batcher.js", (route) => route.abort()),
    );

    assertUnavailable(await excel.outcomeOf(...CALL), /did not load/);
  });

  it("does not send a call that was cancelled in the queue", async (t) => {
    const excel = await SimulatedExcel.open(rig, t, (page) => page.clock.install({ time: 0 }));
    await excel.outcomeOf(...CALL);
    await excel.page.clock.pauseAt(new Date(3_600_000));
    const [dropped, kept] = await excel.begin(["DIST.EXPONENTIAL", 1], CALL);

    await excel.cancel(dropped);
    await excel.page.clock.resume();

    assert.deepEqual(await kept.outcome, ANSWER);
    assertUnavailable(await dropped.outcome, /cancelled/);
    assert.deepEqual(excel.requests[1].calls, [{ fn: "DIST.EXPONENTIAL", args: [2] }]);
  });

  it("finishes a shared call that one of its cells cancelled", async (t) => {
    const excel = await SimulatedExcel.open(rig, t);
    const { held } = await holdNextRequest(excel.page);
    const [leaving, staying] = await excel.begin(CALL, CALL);
    const route = await held;

    await excel.cancel(leaving);
    await route.continue();

    assert.deepEqual(await staying.outcome, ANSWER);
    assert.equal(excel.requests.length, 1);
  });

  it("aborts a request when all its cells have cancelled", async (t) => {
    const excel = await SimulatedExcel.open(rig, t);
    const { held } = await holdNextRequest(excel.page);
    const calls = await excel.begin(CALL, ["DIST.EXPONENTIAL", 3]);
    const request = (await held).request();
    const failed = excel.page.waitForEvent("requestfailed", (other) => other === request);

    await excel.cancel(...calls);

    assertUnavailable(await calls[0].outcome, /cancelled/);
    assert.equal((await failed).failure().errorText, "net::ERR_ABORTED");
    assert.deepEqual(await excel.outcomeOf(...CALL), ANSWER);
  });
});

describe("at the server's limits", () => {
  const rig = useBrowser({
    javaOptions: ["-Dcatsheet.requestCalls=10", "-Dcatsheet.callSeconds=5"],
  });

  it("fails only the call that passes the server's time limit", async (t) => {
    const excel = await SimulatedExcel.open(rig, t);

    const [slow, mate] = await excel.calculate(ENDLESS_CALL, CALL);

    assertUnavailable(slow, /time limit of 5 seconds/);
    assert.deepEqual(mate, ANSWER);
    assert.equal(excel.requests.length, 1);
  });

  it("splits a batch at the server's limit", async (t) => {
    const excel = await SimulatedExcel.open(rig, t);
    const amounts = Array.from({ length: 75 }, (_, i) => i / 10);

    const outcomes = await excel.calculate(...amounts.map((x) => ["EXCEED", "exponential(1)", x]));

    outcomes.forEach(({ value }, i) => assertClose(value[0][0], Math.exp(-amounts[i])));
    assert.equal(excel.requests.length, 8);
  });
});
