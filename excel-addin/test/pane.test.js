import assert from "node:assert/strict";
import { describe } from "node:test";
import { it, useBrowser } from "./support/browser.js";

describe("the page in a plain browser", () => {
  const { server, newPage } = useBrowser();

  it("shows the connection, the steps and the help without Microsoft's script", async (t) => {
    const page = await newPage(t);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));

    await page.goto(server.origin);
    await page.getByText(`at ${new URL(server.origin).host}`).waitFor();
    await page.getByText("Mac", { exact: true }).click();
    const entry = page.locator("details", { has: page.locator('strong:text-is("CAT.RISK.VAR")') });
    await entry.locator("summary").click();

    assert.match(await page.getByRole("status").innerText(), /^Connected to Catsheet \d/);
    assert.match(await page.locator("#setup").innerText(), /add-trusted-cert/);
    assert.match(await entry.innerText(), /\(model, p, \[horizon\], \[method\]\)/);
    assert.match(await entry.innerText(), /=CAT\.RISK\.VAR\(/);
    assert.deepEqual(errors, []);
  });

  it("fits a task pane with everything unfolded, while that script hangs", async (t) => {
    const page = await newPage(t);
    await page.route("**/office.js", () => {});

    await page.goto(server.origin, { waitUntil: "commit" });
    await page.getByText("Connected to Catsheet").waitFor();
    await page.locator("details").evaluateAll((all) => all.forEach((one) => (one.open = true)));

    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 350);
  });
});
