// The built jar as a process: alone in a folder, in a small heap, and stopped at bad moments.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { deflateRawSync } from "node:zlib";
import { needs } from "./support/needs.js";
import { JAR, JAVA, Server } from "./support/server.js";

const HEAP = "-Xmx256m";
const END_OF_ZIP = Buffer.from("504b0506", "hex");

const server = new Server({
  jar: "alone.jar",
  javaOptions: [HEAP, "-Dcatsheet.callSeconds=1"],
  serveOptions: ["--http"],
  files: { "alone.jar": readFileSync(JAR) },
});
const inHome = { cwd: server.home, encoding: "utf8" };
const run = (...args) => spawnSync(JAVA, [HEAP, "-jar", "alone.jar", ...args], inHome);
const post = (path, body) => fetch(server.origin + path, { method: "POST", body });
const call = async (fn, ...args) =>
  (await (await post("/v1/evaluate", JSON.stringify({ calls: [{ fn, args }] }))).json()).results[0];

before(async () => {
  await server.start();
  assert.equal(run("templates", "cat-bond").status, 0);
});
after(() => server.dispose());

/** A zip whose one entry unpacks to 300 MB. */
function zipBomb() {
  const packed = deflateRawSync(Buffer.alloc(300 << 20));
  const header = Buffer.alloc(30);
  header.writeUInt32LE(0x04034b50, 0);
  header.writeUInt16LE(8, 8);
  header.writeUInt32LE(packed.length, 18);
  header.writeUInt32LE(300 << 20, 22);
  header.writeUInt16LE(1, 26);
  return Buffer.concat([header, Buffer.from("x"), packed]);
}

it("refreshes its own template, with nothing beside it", () => {
  assert.match(
    run("refresh", "cat-bond.xlsx", "--out", "out.xlsx", "--print", "Price").stdout,
    /^Price\t1\.05/,
  );
});

it("refuses each limit in a small heap, and answers the next request", async () => {
  const column = Array.from({ length: 600 }, (_, i) => [i]);
  const bomb = zipBomb();
  const refusals = {
    "limit of 32 MB": () =>
      post("/v1/evaluate", " ".repeat(33 << 20)).then((reply) => reply.json()),
    "limit of 50000 calls": () =>
      post("/v1/evaluate", JSON.stringify({ calls: Array(50_001).fill({ fn: "X" }) })).then(
        (reply) => reply.json(),
      ),
    "more than 32 levels": () =>
      call("CDF", `${"above(".repeat(5000)}exponential(1)${", 1)".repeat(5000)}`, 1),
    "limit is 250000 cells": () => call("CDF", "exponential(1)", column, [column.flat()]),
    "time limit of 1 seconds": () => call("SIMULATE", "compound(100000, weibull(2, 1))", 100_000),
    "MB unpacked": () => post("/v1/templates/cat-bond/report", bomb).then((reply) => reply.json()),
  };
  for (const [words, refusal] of Object.entries(refusals)) {
    assert.match((await refusal()).error.message, new RegExp(words));
    assert.equal((await call("CDF", "discrete({1, 2})", 1)).value, 0.5);
  }
  writeFileSync(join(server.home, "bomb.xlsx"), bomb);
  assert.match(run("refresh", "bomb.xlsx", "--out", "out.xlsx").stderr, /limit of 200 MB unpacked/);
});

it("leaves every output whole when it is killed while writing", async () => {
  writeFileSync(join(server.home, "deals.csv"), `Rate\n${"0.04\n".repeat(200)}`);
  const batch = spawn(
    JAVA,
    [HEAP, "-jar", "alone.jar", "batch", "cat-bond.xlsx", "--each", "deals.csv", "--out", "."],
    inHome,
  );
  const watcher = watch(
    server.home,
    (_, name) =>
      name.endsWith(".tmp") && existsSync(join(server.home, "row 4.xlsx")) && batch.kill("SIGKILL"),
  );
  await once(batch, "exit");
  watcher.close();

  const outputs = readdirSync(server.home).filter((name) => name.startsWith("row "));
  assert.ok(outputs.length >= 3 && outputs.length < 200);
  for (const name of outputs) {
    assert.deepEqual(readFileSync(join(server.home, name)).subarray(-22, -18), END_OF_ZIP);
  }
});

it(
  "keeps the earlier file when there is no room for the new one",
  needs(process.platform === "linux", "Linux's ulimit"),
  () => {
    writeFileSync(join(server.home, "kept.xlsx"), "earlier");
    const limited = [
      "-c",
      'ulimit -f 8; exec "$@"',
      "sh",
      JAVA,
      "-XX:-UsePerfData",
      "-jar",
      "alone.jar",
    ];

    const { status, stderr } = spawnSync(
      "sh",
      [...limited, "refresh", "cat-bond.xlsx", "--out", "kept.xlsx"],
      inHome,
    );

    assert.equal(status, 1);
    assert.match(stderr, /kept.xlsx cannot be written .* Any earlier file is unchanged/);
    assert.equal(readFileSync(join(server.home, "kept.xlsx"), "utf8"), "earlier");
  },
);

it(
  "finishes the request under way when it is told to stop",
  needs(process.platform !== "win32", "signals"),
  async () => {
    const slow = { fn: "SIMULATE", args: ["compound(100000, weibull(2, 1))", 100_000] };
    const reply = await post(
      "/v1/evaluate",
      JSON.stringify({ calls: [slow, slow, slow, { fn: "CDF", args: ["discrete({1, 2})", 1] }] }),
    );

    await server.kill("SIGTERM");

    assert.equal((await reply.json()).results[3].value, 0.5);
  },
);
