// What every browser test starts from. TEST_BROWSER=firefox switches browser; PAGE names another built page.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { FIREFOX, launch } from "./support/browser.mjs";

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

/** A test that runs twice: with a pointer, and by keyboard alone on a phone. `run` passes its second argument to `open`. */
export function testBothWays(name, run) {
  test(name, (t) => run(t, {}));
  // Puppeteer cannot answer Firefox's file dialog.
  test(`${name}, by keyboard alone at 390 px`, { skip: FIREFOX }, (t) => run(t, { keyboard: true, width: 390, height: 844 }));
}
