// What every browser test starts from. TEST_BROWSER=firefox switches browser; PAGE names another built page.
import assert from "node:assert/strict";
import { after } from "node:test";
import { launch } from "./support/browser.mjs";

export { FIREFOX, PAGE } from "./support/browser.mjs";

let browser;
after(async () => (await browser)?.close());

/** Opens the page for test `t`, which fails if the page throws, logs an error or makes a request. */
export async function open(t, options) {
  browser ??= launch();
  const app = await (await browser).open(options);
  t.after(async () => {
    await app.close();
    assert.deepEqual(app.faults, []);
  });
  return app;
}
