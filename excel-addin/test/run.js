// Runs every test file, one at a time. Node 20 takes no patterns, and Windows' shell expands none.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const files = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith(".test.js"))
  .map((name) => join(import.meta.dirname, name));

const options = ["--test", "--test-concurrency=1", "--test-reporter=spec", "--test-timeout=600000"];
const { status } = spawnSync(process.execPath, [...options, ...files], { stdio: "inherit" });
process.exitCode = status ?? 1;
