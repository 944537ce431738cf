// The one-file page itself: its policy, its copies, and what it says when it cannot start.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open, PAGE } from "./harness.mjs";

const built = readFileSync(PAGE, "utf8");
const pristine = (app) => app.page.evaluate(() => window.__elevatoria.pristineHtml());
const count = (app, selector) => app.page.$$eval(selector, (all) => all.length);

test("the page starts from disk and replaces its loading notice", async (t) => {
  const app = await open(t);
  assert.equal(await count(app, "#loading"), 0);
  assert.notEqual(await app.text(), "");
});

test("the page's policy forbids fetching and eval", async (t) => {
  const app = await open(t);
  // The driver's own scripts are exempt from the policy, so these run from a script of the page.
  await app.page.evaluate(() => {
    const script = document.createElement("script");
    script.textContent = `window.attempts = Promise.allSettled([
      fetch("data:,text"), new Promise((done) => setTimeout(done)).then(() => eval("1"))])`;
    document.body.append(script);
  });
  const outcomes = await app.page.evaluate(async () => (await window.attempts).map(({ status }) => status));
  assert.deepEqual(outcomes, ["rejected", "rejected"]);
  await app.idle();
  assert.ok(app.faults.splice(0).length > 0, "the harness notices a violation");
});

test("the clean copy is the built file, byte for byte", async (t) => {
  assert.ok((await pristine(await open(t))) === built);
});

test("a copy of the running page, as Save page as writes it, starts once and still gives the clean copy", async (t) => {
  const first = await open(t);
  const copy = await open(t, { file: first.file({ name: "página salva.html", content: await first.page.content() }) });
  assert.equal(await count(copy, "#app > *"), await count(first, "#app > *"));
  assert.equal(await copy.text(), await first.text());
  assert.ok((await pristine(copy)) === built);
});

test("a damaged file says so in both languages", async (t) => {
  const app = await open(t);
  const content = built.replace(/(<script[^>]*data-part="wasm">).{400}/, "$1");
  await app.page.goto(pathToFileURL(app.file({ name: "damaged.html", content })).href);
  await app.page.waitForSelector("#cannot-start:not([hidden])");
  assert.match(await app.text(), /o arquivo está danificado.*the file is damaged/);
  await app.idle();
  app.faults.length = 0;
});
