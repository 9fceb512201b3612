import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const REPOSITORY = join(import.meta.dirname, "..", "..", "..");

const JAR = join(REPOSITORY, "server", "target", "catsheet.jar");
const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";

/** The built jar, serving on a free port from a home folder of its own. */
export class Server {
  home = mkdtempSync(join(tmpdir(), "catsheet-test-"));
  origin;
  #javaOptions;
  #serveOptions;
  #process;

  constructor({ javaOptions = [], serveOptions = [] } = {}) {
    this.#javaOptions = javaOptions;
    this.#serveOptions = serveOptions;
  }

  /** Starts it, on the same port if it has run before. */
  async start() {
    if (!existsSync(JAR)) {
      throw new Error(`${JAR} is missing. Build it with "mvn package".`);
    }
    const port = this.origin ? new URL(this.origin).port : "0";
    const serve = ["serve", "--port", port, "--home", this.home, ...this.#serveOptions];
    this.#process = spawn(JAVA, ["-Xmx512m", ...this.#javaOptions, "-jar", JAR, ...serve], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.origin = await new Promise((resolve, reject) => {
      let printed = "";
      this.#process.stdout.on("data", (text) => {
        printed += text;
        const address = printed.match(/(https?:\/\/localhost:\d+)\s/);
        if (address) {
          resolve(address[1]);
        }
      });
      this.#process.on("error", reject);
      this.#process.on("exit", (code) => reject(new Error(`The server exited with code ${code}`)));
    });
  }

  /** Ends it without warning, as a crash would. */
  async kill() {
    if (this.#process?.kill("SIGKILL")) {
      await once(this.#process, "exit");
    }
  }

  async dispose() {
    await this.kill();
    rmSync(this.home, { recursive: true, force: true });
  }
}
