// Work is never lost: the autosave, undo, files, links and saved pages, and what goes wrong with each.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "./harness.mjs";
import { launch } from "./support/browser.mjs";
import { secondTab } from "./support/tabs.mjs";

const DIAMETER = "plant.well.diameter_m";
const MARKUP = "</script><b>=1+1";
const projects = (app) => app.page.$$eval("[data-project] b", (all) => all.map((name) => name.textContent).sort());

/** Replaces every stored document by what `from` → `to` makes of it. */
function tamper(app, from, to) {
  return app.page.evaluate((pattern, replacement) => new Promise((done) => {
    indexedDB.open("elevatoria").onsuccess = ({ target }) => {
      const transaction = target.result.transaction("documents", "readwrite");
      transaction.objectStore("documents").openCursor().onsuccess = ({ target: { result: at } }) => {
        at?.update(at.value.replace(pattern, replacement));
        at?.continue();
      };
      transaction.oncomplete = () => done();
    };
  }), from, to);
}

test("work survives the browser being killed in mid-edit", async (t) => {
  const profile = mkdtempSync(join(tmpdir(), "elevatoria-profile-"));
  const first = await launch({ profile });
  const app = await first.open();
  await app.type(DIAMETER, "2.4");
  await (await app.find("[name=name]")).focus();
  await app.page.keyboard.press("End");
  await app.page.keyboard.type(" half-typ");
  await app.idle();
  await first.kill();
  const second = await launch({ profile });
  t.after(() => second.close().then(() => rmSync(profile, { recursive: true, force: true })));
  const again = await second.open();
  assert.equal(await again.value(DIAMETER), "2.4");
  assert.equal(await again.value("name"), "EEE Içara half-typ");
});

test("undo and redo cover typing and a deleted station, and a deleted project can be brought back", async (t) => {
  const app = await open(t);
  await app.type(DIAMETER, "2.75");
  await app.press("Projects");
  await app.click("[name=delete-station]");
  await app.click("[name=undo]");
  await app.press("Design");
  assert.equal(await app.value(DIAMETER), "2.75");
  await app.click("[name=undo]");
  assert.equal(await app.value(DIAMETER), "1.5");
  await app.click("[name=redo]");
  await app.press("Projects");
  await app.click("[name=new-project]");
  await app.press("Projects");
  await app.click("[name=delete-project]");
  assert.deepEqual(await projects(app), ["Station 1"]);
  await app.click("[name=restore-project]");
  await app.click("[name=open-project]");
  await app.press("Design");
  assert.equal(await app.value(DIAMETER), "2.75");
});

test("an alternative is compared with its original", async (t) => {
  const app = await open(t, { hash: "#/project" });
  await app.click("[name=duplicate]");
  await app.type(DIAMETER, "2");
  await app.press("Projects");
  await app.click("[name=compare]");
  assert.match(await app.text(".compare"), /Inputs that differ: 2\..*2 m 1\.5 m ≠.*≠ −/);
});

test("a copy of the example keeps the project's name, and a reload keeps whom it is compared with", async (t) => {
  const app = await open(t, { hash: "#/project" });
  const header = () => app.text("header");
  for (let copies = 0; copies < 2; copies++) {
    await app.click("[data-station='1'] [name=duplicate]");
    await app.type(DIAMETER, `${2 + copies}`);
    await app.press("Projects");
  }
  assert.doesNotMatch(await header(), /alternative/);
  await app.click("[data-station='2'] [name=compare]");
  const againstTheCopy = /Difference \(A − B\).*3 m 2 m ≠ \+1 m/;
  assert.match(await app.text(".compare"), againstTheCopy);
  await app.reload();
  assert.match(await app.text(".compare"), againstTheCopy);
  await app.choose("~compare.with", "1");
  await app.reload();
  assert.match(await app.text(".compare"), /3 m 1\.5 m ≠ \+1\.5 m/);
});

test("a saved file is the same in both languages, and reopens elsewhere with its log", async (t) => {
  const app = await open(t, { hash: "#/diagnosis" });
  await app.type("name", MARKUP);
  const figures = await app.text(".figures.key");
  assert.match(await app.text("[data-kept]"), /never saved to a file/);
  const saved = await app.download(() => app.click("[name=save]"));
  assert.match(await app.text("[data-kept]"), /saved to a file \d{4}/);
  await app.click("[name=lang-pt]");
  assert.ok((await app.download(() => app.click("[name=save]"))).text === saved.text);
  const elsewhere = await open(t);
  await elsewhere.pick(saved.path, "[name=open]");
  await elsewhere.reload();
  await elsewhere.press("Diagnosis");
  assert.equal(await elsewhere.value("name"), MARKUP);
  assert.equal(await elsewhere.text(".figures.key"), figures);
  assert.equal(await elsewhere.text(".project-name b"), MARKUP);
});

test("a wrong file or link names its cause, and leaves the open project as it was", async (t) => {
  const app = await open(t);
  await app.type("name", "Mine");
  const good = (await app.download(() => app.click("[name=save]"))).text;
  const wrong = [["", /is empty/], ["%PDF-1.4", /is a PDF/], [good.slice(0, 900), /cut short/], [good.replace(/"version":\d+/, '"version":99'), /newer/]];
  for (const [content, cause] of wrong) {
    await app.pick({ name: "wrong.json", content }, "[name=open]");
    assert.match(await app.text(".notice:last-child"), cause);
  }
  await app.go("#/link/H4sIAAAA");
  assert.match(await app.text(".notice:last-child"), /link is cut short/);
  assert.equal(await app.value("name"), "Mine");
});

test("from disk a link is a code with no path, and opening it keeps the reader's own work", async (t) => {
  const sender = await open(t);
  await sender.fill({ name: "Sent", [DIAMETER]: "2.2" });
  await sender.press("Projects");
  await sender.click("[name=make-link]");
  const code = await sender.value("link");
  assert.match(code, /^[\w-]+$/);
  const reader = await open(t);
  await reader.type("name", "Mine");
  await reader.press("Projects");
  await (await reader.find("[name=pasted-link]")).focus();
  await reader.page.keyboard.sendCharacter(code);
  await reader.click("[name=open-link]");
  assert.equal(await reader.value(DIAMETER), "2.2");
  await reader.press("Projects");
  assert.deepEqual(await projects(reader), ["Mine", "Sent"]);
  const byAddress = await open(t, { hash: `#/link/${code}` });
  await byAddress.reload();
  await byAddress.press("Projects");
  assert.deepEqual(await projects(byAddress), ["Sent"]);
});

test("a saved page opens on its own project, whatever the browser has autosaved", async (t) => {
  const app = await open(t);
  await app.type("name", MARKUP);
  await app.press("Projects");
  const saved = await app.download(() => app.click("[name=save-page]"));
  await app.press("Design");
  await app.type("name", "Autosaved later");
  const client = await secondTab(app, pathToFileURL(saved.path).href);
  assert.equal(await client.value("name"), MARKUP);
  await client.type(DIAMETER, "2");
  await client.reload();
  assert.equal(await client.value(DIAMETER), "2");
  assert.deepEqual(client.faults, []);
});

test("two tabs that edit one project both keep their work, and say so", async (t) => {
  const app = await open(t);
  await app.type("name", "Shared");
  const tab = await secondTab(app);
  await tab.type("name", "Second tab");
  // As if the first tab were edited before it could catch up.
  await app.page.evaluate(() => {
    const field = document.querySelector("[name=name]");
    field.value = "First tab";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await app.page.bringToFront();
  await app.idle();
  assert.match(await app.text(".notice"), /changed in another tab/);
  await app.press("Projects");
  assert.deepEqual(await projects(app), ["First tab", "Second tab"]);
});

for (const [kind, from, to, cause] of [["damaged", '"stations":[', '"stations":[[', /damaged/], ["newer", '"version":2', '"version":99', /newer/]]) {
  test(`a ${kind} autosave is never overwritten, and is offered for download`, async (t) => {
    const app = await open(t);
    await app.type("name", "Precious");
    await tamper(app, from, to);
    await app.reload();
    assert.match(await app.text(".notice"), cause);
    await app.type("name", "New work");
    await app.press("Projects");
    const kept = await app.download(() => app.click("[name=download-project]"));
    assert.ok(kept.text.includes("Precious") && kept.text.includes(to));
  });
}

test("storage that is full or missing is told, and the page works on", async (t) => {
  const app = await open(t);
  app.page.on("dialog", (dialog) => dialog.accept());
  await app.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await app.type("name", "Unsaved");
  assert.match(await app.text(".banner"), /storage is full/);
  await app.page.evaluateOnNewDocument(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await app.reload();
  assert.match(await app.text(".banner"), /no autosave/);
  assert.equal(await app.value(DIAMETER), "1.5");
});

test("after a panic the page says so, and offers the last saved state", async (t) => {
  const app = await open(t);
  await app.type("name", "Before the fault");
  // Leptos panics when the browser refuses it an element.
  await app.page.evaluate(() => {
    document.createElement = () => {
      throw new Error("refused");
    };
    location.hash = "#/project";
  });
  assert.match(await app.text(".crash"), /stopped on a fault/);
  assert.match((await app.download(async () => (await app.find(".crash a")).click())).text, /Before the fault/);
  await app.page.click(".crash button");
  await app.page.waitForSelector(".project");
  await app.ready();
  assert.deepEqual(await projects(app), ["Before the fault"]);
  app.faults.length = 0;
});

test("runProject gives a saved file's figures as the screen shows them", async (t) => {
  const app = await open(t, { lang: "en" });
  await app.type("plant.outlet_level_m", "33.5");
  const file = await app.download(() => app.press("Save"));
  const [{ name, design, schedule }] = (await app.call("runProject", file.bytes)).stations;
  assert.deepEqual([name.includes("Içara"), schedule], [true, undefined]);
  // 2.5 m more than the 23.36 m of the paper's station.
  assert.equal(design.figures["duty.head"].toFixed(2), "25.86");
  assert.match(await app.text('[data-figure="duty.head"]'), /25\.86/);
  await assert.rejects(app.call("runProject", Buffer.from("{}")), { code: "unreadable" });
});
