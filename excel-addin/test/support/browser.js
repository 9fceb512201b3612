import { X509Certificate, createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, it as nodeIt } from "node:test";
import { chromium } from "playwright-core";
import { needs } from "./needs.js";
import { Server } from "./server.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];
const CHROMIUM = (
  process.env.CATSHEET_CHROMIUM
    ? [process.env.CATSHEET_CHROMIUM]
    : (process.env.PATH ?? "")
        .split(delimiter)
        .flatMap((folder) => NAMES.map((name) => join(folder, name)))
).find(existsSync);

const WHERE = "Chromium, on the PATH or named by CATSHEET_CHROMIUM";

const IN_CHROMIUM = needs(CHROMIUM, WHERE);

/** Declares a browser test. Each is skipped itself, as Node does not count a skipped suite's. */
export function it(name, ...optionsAndBody) {
  const body = optionsAndBody.pop();
  nodeIt(name, { ...optionsAndBody[0], ...IN_CHROMIUM }, body);
}

/** Gives the current suite an HTTPS server and a browser that accepts its certificate alone. */
export function useBrowser(serverOptions) {
  const server = new Server(serverOptions);
  let browser;

  before(async () => {
    if (IN_CHROMIUM.skip) {
      return;
    }
    if (!CHROMIUM) {
      throw new Error(`These tests need ${WHERE}.`);
    }
    await server.start();
    browser = await chromium.launch({
      executablePath: CHROMIUM,
      args: [
        ...(server.token
          ? []
          : [
              `--ignore-certificate-errors-spki-list=${keyHash(join(server.home, "localhost.crt"))}`,
            ]),
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
        "--disable-quic",
      ],
    });
  });

  after(async () => {
    await browser?.close();
    await server.dispose();
  });

  /** A page as wide as a task pane that can reach no other host, and closes with the test. */
  async function newPage(test) {
    const page = await browser.newPage({ viewport: { width: 350, height: 700 } });
    test.after(() => page.close());
    page.setDefaultTimeout(60_000);
    await page.route(
      (url) => url.origin !== server.origin,
      (route) => route.abort(),
    );
    return page;
  }

  return { server, newPage };
}

function keyHash(certificateFile) {
  const { publicKey } = new X509Certificate(readFileSync(certificateFile));
  const encoded = publicKey.export({ type: "spki", format: "der" });
  return createHash("sha256").update(encoded).digest("base64");
}
