// The open page, and what a user does with it. Each action returns once the page has caught up.
import { mkdtempSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const field = (name) => `[name=${JSON.stringify(name)}]`;

export class App {
  /** Uncaught errors, console errors and requests for anything but the page itself. */
  faults = [];
  #folder;
  #downloads;

  /** `page` is puppeteer's, for whatever the methods here do not cover. */
  constructor(page, { url, folder, downloads }) {
    this.page = page;
    this.#folder = folder;
    this.#downloads = downloads;
    page.on("pageerror", (error) => this.faults.push(`uncaught: ${error.message}`));
    page.on("console", (message) => message.type() === "error" && this.faults.push(`console: ${message.text()}`));
    page.on("request", (request) => {
      const target = request.url().split("#")[0];
      if (target !== url && !/^(data|blob):/.test(target)) this.faults.push(`request for ${target}`);
    });
  }

  async ready() {
    await this.page.evaluate(() => window.elevatoria.ready);
    await this.idle();
  }

  /** Waits for the page to draw and for its worker to finish. */
  async idle() {
    const drawn = () => this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    await drawn();
    while (await this.page.evaluate(() => document.body.hasAttribute("data-busy"))) {
      await this.page.waitForSelector("body:not([data-busy])");
      await drawn();
    }
  }

  async go(hash) {
    await this.page.evaluate((to) => void (location.hash = to), hash);
    await this.idle();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  /** The element, with any folded group around it opened, and in mid-screen, clear of pinned bars. */
  async find(selector) {
    const element = await this.page.waitForSelector(selector, { timeout: 20_000 });
    await element.evaluate((found) => {
      const inside = found.closest("summary")?.parentElement ?? found;
      for (let at = inside.parentElement; at; at = at.parentElement) if (at.tagName === "DETAILS") at.open = true;
      found.scrollIntoView({ block: "center", behavior: "instant" });
    });
    return element;
  }

  /** Replaces the text of the field whose `name` is this JSON path, key by key, and leaves the field. */
  async type(name, text) {
    const input = await this.find(field(name));
    await input.focus();
    await input.evaluate((element) => element.select());
    if (text === "") await this.page.keyboard.press("Backspace");
    else await this.page.keyboard.type(String(text));
    await this.page.evaluate(() => document.activeElement.blur());
    await this.idle();
  }

  /** Types each `{ name: text }` in turn. */
  async fill(texts) {
    for (const [name, text] of Object.entries(texts)) await this.type(name, text);
  }

  /** Picks an option of a select, or a radio button, by its value. */
  async choose(name, value) {
    const control = await this.find(field(name));
    if (await control.evaluate((element) => element.tagName !== "SELECT"))
      return this.click(`${field(name)}[value=${JSON.stringify(value)}]`);
    if ((await control.select(value)).length === 0) throw new Error(`${name} has no option ${value}`);
    await this.idle();
  }

  /** Pastes text, such as cells of a spreadsheet, into a field. */
  async paste(name, text) {
    await (await this.find(field(name))).evaluate((element, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      const event = new ClipboardEvent("paste", { bubbles: true, cancelable: true });
      element.focus();
      element.dispatchEvent(Object.defineProperty(event, "clipboardData", { value: clipboardData }));
    }, text);
    await this.idle();
  }

  async value(name) {
    return (await this.find(field(name))).evaluate((element) => element.value);
  }

  async click(selector) {
    await (await this.find(selector)).click();
    await this.idle();
  }

  /** Clicks the button, link or summary that reads `label`, or else the first that contains it. */
  async press(label) {
    const finding = this.page.waitForFunction((wanted) => {
      const read = (element) => (element.getAttribute("aria-label") ?? element.textContent).trim();
      const all = [...document.querySelectorAll("button, a, summary, label")];
      all.sort((a, b) => b.checkVisibility() - a.checkVisibility());
      const found = all.find((each) => read(each) === wanted) ?? all.find((each) => read(each).includes(wanted));
      document.querySelector("[data-pressed-by-test]")?.removeAttribute("data-pressed-by-test");
      return found?.toggleAttribute("data-pressed-by-test", true);
    }, { timeout: 20_000 }, label);
    await finding.catch((cause) => Promise.reject(new Error(`nothing to press reads "${label}"`, { cause })));
    await this.click("[data-pressed-by-test]");
  }

  /** The visible text, with every run of white space as one plain space. */
  async text(selector = "#app") {
    const element = await this.page.waitForSelector(selector, { timeout: 20_000 });
    return element.evaluate((found) => (found.innerText ?? found.textContent).replace(/\s+/g, " ").trim());
  }

  /** The path of a file given as a path or as `{ name, content }`. */
  file(file) {
    if (typeof file === "string") return resolve(file);
    const path = join(mkdtempSync(join(this.#folder, "file-")), file.name);
    writeFileSync(path, file.content);
    return path;
  }

  /** Drops one file or several on an element. */
  async drop(files, selector = "[data-drop]") {
    const zone = await this.find(selector);
    const carrier = await this.page.evaluateHandle(() =>
      document.body.appendChild(Object.assign(document.createElement("input"), { type: "file", multiple: true })),
    );
    await carrier.uploadFile(...[files].flat().map((file) => this.file(file)));
    await zone.evaluate((target, input) => {
      const dataTransfer = new DataTransfer();
      for (const file of input.files) dataTransfer.items.add(file);
      input.remove();
      for (const type of ["dragenter", "dragover", "drop"])
        target.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    }, carrier);
    await this.idle();
  }

  /** Picks one file or several in a file input. */
  async pick(files, selector) {
    await (await this.find(selector)).uploadFile(...[files].flat().map((file) => this.file(file)));
    await this.idle();
  }

  /** Runs `action` and gives the file that the browser then saves, as `{ name, path, bytes, text }`. */
  async download(action) {
    await action();
    for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(50)) {
      const names = readdirSync(this.#downloads);
      if (names.length === 0 || names.some((name) => /^\.|\.(crdownload|part)$/.test(name))) continue;
      const [name] = names;
      if (!statSync(join(this.#downloads, name), { throwIfNoEntry: false })?.size) continue;
      const path = this.file({ name, content: "" });
      renameSync(join(this.#downloads, name), path);
      const bytes = readFileSync(path);
      return { name, path, bytes, text: bytes.toString() };
    }
    throw new Error("nothing was downloaded");
  }

  /** Calls a function of the scripting API. A Buffer or Uint8Array among the arguments arrives as bytes. */
  async call(name, ...args) {
    const sent = args.map((arg) => (arg instanceof Uint8Array ? { base64: Buffer.from(arg).toString("base64") } : { arg }));
    const { result, error } = await this.page.evaluate((called, wrapped) => {
      const unwrap = ({ arg, base64 }) => (base64 === undefined ? arg : Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
      return window.elevatoria[called](...wrapped.map(unwrap)).then(
        (value) => ({ result: value }),
        ({ message, code, field: at }) => ({ error: { message, code, field: at } }),
      );
    }, name, sent);
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }

  close() {
    return this.page.browserContext().close();
  }
}
