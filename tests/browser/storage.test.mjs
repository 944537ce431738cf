// "Kept in this browser" is said only while it is true, whatever other tabs and the browser do.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "./harness.mjs";
import { secondTab } from "./support/tabs.mjs";

const DIAMETER = "plant.well.diameter_m";
const KEPT = /Kept in this browser/;
const until = (app, selector, pattern) =>
  app.page.waitForFunction((at, source) => new RegExp(source).test(document.querySelector(at)?.textContent ?? ""), { timeout: 30_000 }, selector, pattern.source);

async function named(t, name) {
  const app = await open(t);
  await app.type("name", name);
  return app;
}

/** As when the user clicks in this window. */
async function comeBack(app) {
  await app.page.bringToFront();
  await app.page.evaluate(() => dispatchEvent(new Event("focus")));
}

/** Until `mend`, every write throws an error of this name. */
const breakWrites = (app, name) => app.page.evaluate((error) => {
  const { put } = IDBObjectStore.prototype;
  window.mend = () => void (IDBObjectStore.prototype.put = put);
  IDBObjectStore.prototype.put = () => {
    throw new DOMException("", error);
  };
}, name);

test("a project deleted in another tab is not said to be kept, and can be restored after a reload", async (t) => {
  const app = await named(t, "Mine");
  const tab = await secondTab(app);
  await tab.press("Projects");
  await tab.click("[name=new-project]");
  await tab.press("Projects");
  await tab.click("[name=delete-project]");
  await comeBack(app);
  await until(app, ".banner", /deleted in another tab/);
  assert.doesNotMatch(await app.text("[data-kept]"), KEPT);
  await app.reload();
  assert.equal(await app.value("name"), "Mine");
  await app.click("[name=keep-project]");
  assert.match(await app.text("[data-kept]"), KEPT);
  await app.press("Projects");
  assert.equal(await app.page.$("[data-deleted]"), null);
});

test("when the site's data is cleared, the open project is stored again with its log", async (t) => {
  const app = await open(t, { hash: "#/diagnosis" });
  await app.type("name", "Mine");
  const figures = await app.text(".figures.key");
  await app.page.evaluate(() => void indexedDB.deleteDatabase("elevatoria"));
  await until(app, ".notices", /had been erased/);
  await app.idle();
  await app.reload();
  assert.deepEqual([await app.value("name"), await app.text(".figures.key")], ["Mine", figures]);
});

for (const [error, advice] of [["QuotaExceededError", /is full.*delete projects/], ["UnknownError", /stopped answering(?!.*delete)/]]) {
  test(`a write that fails with ${error} gets its own advice, and is tried again unasked`, async (t) => {
    const app = await named(t, "Old");
    await breakWrites(app, error);
    await app.type("name", "New");
    assert.match(await app.text(".banner"), advice);
    assert.doesNotMatch(await app.text("[data-kept]"), KEPT);
    await app.page.evaluate(() => window.mend());
    await until(app, "[data-kept]", KEPT);
    await app.reload();
    assert.equal(await app.value("name"), "New");
  });
}

test("a connection that the browser has cut is not used again", async (t) => {
  const app = await open(t);
  await app.page.evaluate(() => {
    const { transaction } = IDBDatabase.prototype;
    window.used = new Set();
    IDBDatabase.prototype.transaction = function (...args) {
      window.used.add(this);
      return transaction.apply(this, args);
    };
  });
  await app.type("name", "Old");
  await app.page.evaluate(() => window.used.forEach((connection) => connection.close()));
  await app.type("name", "New");
  assert.equal(await app.page.$(".banner"), null);
  await app.reload();
  assert.equal(await app.value("name"), "New");
});

for (const granted of [true, false]) {
  test(`persistent storage is asked for, and the page tells that it was ${granted ? "granted" : "refused"}`, async (t) => {
    const app = await open(t);
    await app.page.evaluate((answer) => {
      window.asked = 0;
      navigator.storage.persist = () => Promise.resolve(++window.asked > 0 && answer);
    }, granted);
    await app.type("name", "Mine");
    await app.press("Projects");
    assert.equal(await app.page.evaluate(() => window.asked), 1);
    assert.equal(/may erase it/.test(await app.text("[data-kept]")), !granted);
    assert.equal(/has not promised/.test(await app.text(".project")), !granted);
  });
}

test("a download, which may have been cancelled, does not let unstored work go unasked", async (t) => {
  const app = await open(t);
  await breakWrites(app, "QuotaExceededError");
  await app.type("name", "Mine");
  await app.download(() => app.click("[name=save]"));
  app.page.on("dialog", (dialog) => dialog.dismiss());
  await app.press("Projects");
  await app.click("[name=new-project]");
  assert.equal(await app.text(".project-name b"), "Mine");
});

test("Download and Save as a page are noted, and so is a change since", async (t) => {
  const app = await named(t, "First");
  await app.press("Projects");
  await app.click("[name=new-project]");
  await app.press("Projects");
  await app.download(() => app.click("[name=download-project]"));
  await app.download(() => app.click("[name=save-page]"));
  assert.doesNotMatch(await app.text(".project"), /never saved/);
  await app.type("/heading.client", "Later");
  assert.match(await app.text("[data-kept]"), /to a file \d{4}.*changed since/);
});

test("taking up another tab's work keeps the focus, the typing and undo", async (t) => {
  const app = await named(t, "Shared");
  await app.type(DIAMETER, "2");
  const tab = await secondTab(app);
  await tab.type("plant.well.useful_height_m", "0.9");
  await comeBack(app);
  await (await app.find("[name=name]")).focus();
  await app.page.keyboard.press("End");
  await app.page.keyboard.type(" and typed", { delay: 20 });
  await app.idle();
  const values = async () => [await app.value("name"), await app.value(DIAMETER), await app.value("plant.well.useful_height_m")];
  assert.deepEqual(await values(), ["Shared and typed", "2", "0.9"]);
  while ((await app.value(DIAMETER)) === "2") await app.click("[name=undo]:enabled");
  assert.deepEqual(await values(), ["Shared", "1.5", "0.9"]);
  await app.press("Projects");
  assert.equal((await app.page.$$("[data-project]")).length, 1);
});

test("after a clash, the copy is told from the original", async (t) => {
  const app = await named(t, "Shared");
  const tab = await secondTab(app);
  await tab.type(DIAMETER, "2");
  await app.page.$eval(`[name="${DIAMETER}"]`, (field) => {
    field.value = "3";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await comeBack(app);
  await until(app, "[data-kept]", /copy of \d{4}/);
  await app.press("Projects");
  assert.match(await app.text(".project"), /Shared copy of \d{4}\S+ \S+ open Stations.* Shared Stations/);
});

test("tabs add up their progress in the course", async (t) => {
  const answer = async (app, lesson) => {
    await app.page.bringToFront();
    await app.press(lesson);
    for (let choice = 0; !/That's right/.test(await app.text(".feedback")); choice++) {
      await app.choose("choice", String(choice));
      await app.click("[name=check-answer]");
    }
  };
  const app = await open(t, { hash: "#/learn/" });
  const [first, second] = await app.page.$$eval(".contents a span:first-child", (all) => all.map((title) => title.textContent));
  const tab = await secondTab(app);
  await answer(tab, first);
  await answer(app, second);
  await app.reload();
  await app.go("#/learn/");
  assert.equal((await app.page.$$(".done")).length, 2);
});

test("a saved page reopens with its edits and offers its original, and Open takes it", async (t) => {
  const app = await named(t, "Sent");
  await app.press("Projects");
  const saved = await app.download(() => app.click("[name=save-page]"));
  const first = await secondTab(app, pathToFileURL(saved.path).href);
  await first.type(DIAMETER, "2");
  await first.page.close();
  const again = await secondTab(app, pathToFileURL(saved.path).href);
  assert.equal(await again.value(DIAMETER), "2");
  assert.match(await again.text(".notice"), /not in the file/);
  await again.click("[name=open-original]");
  assert.equal(await again.value(DIAMETER), "1.5");
  const elsewhere = await open(t);
  await elsewhere.pick(saved.path, "[name=open]");
  assert.equal(await elsewhere.value("name"), "Sent");
});
