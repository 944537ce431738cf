// A user with no pointer, who reaches everything by Tab and works it by Enter, Space and the arrows.
import { App, field } from "./app.mjs";

const MOST_TABS = 1500;

/** Runs in the page: the summary of the outermost closed group that hides `element`, if any. */
function closedAround(element) {
  let summary = null;
  const inside = element.closest("summary")?.parentElement ?? element;
  for (let at = inside.parentElement; at; at = at.parentElement) if (at.matches("details:not([open])")) summary = at.querySelector("summary");
  return summary;
}

/** Runs in the page: 0 if `element` has the focus, and else 1 or -1 for the way to it. */
function wayTo(element) {
  if (document.activeElement === element) return 0;
  return document.activeElement.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING ? -1 : 1;
}

/** Runs in the page: whether the focused control is on the screen, with nothing pinned over it. */
function focusIsSeen() {
  const shown = document.activeElement.matches(".unseen") ? document.activeElement.parentElement : document.activeElement;
  const { left, top, width, height } = shown.getBoundingClientRect();
  return shown.contains(document.elementFromPoint(left + Math.min(width / 2, 20), top + Math.min(height / 2, 20)));
}

export class KeyboardApp extends App {
  async #tabTo(element) {
    const { keyboard } = this.page;
    const name = () => element.evaluate((found) => found.outerHTML.slice(0, 120));
    for (let presses = 0, way; (way = await element.evaluate(wayTo)); presses++) {
      if (presses === MOST_TABS) throw new Error(`Tab never reaches ${await name()}`);
      if (way < 0) await keyboard.down("Shift");
      await keyboard.press("Tab");
      if (way < 0) await keyboard.up("Shift");
    }
    await this.idle();
    if (!(await this.page.evaluate(focusIsSeen))) throw new Error(`the focus is hidden on ${await name()}`);
  }

  async find(selector) {
    const element = await this.page.waitForSelector(selector, { timeout: 20_000 });
    for (let summary; (summary = (await element.evaluateHandle(closedAround)).asElement()); ) {
      await this.#tabTo(summary);
      await this.page.keyboard.press("Enter");
    }
    await this.#tabTo(element);
    return element;
  }

  async type(name, text) {
    const { keyboard } = this.page;
    await this.find(field(name));
    await keyboard.down("Control");
    await keyboard.press("a");
    await keyboard.up("Control");
    await (text === "" ? keyboard.press("Backspace") : keyboard.type(String(text)));
    await keyboard.press("Tab");
    await this.idle();
  }

  async choose(name, value) {
    const selector = `select${field(name)}`;
    await this.find(selector);
    // The keys go to whatever has the focus, so a list that loses it on a change never arrives.
    const way = (select, wanted) => [...select.options].findIndex((option) => option.value === wanted) - select.selectedIndex;
    for (let presses = 0, left; (left = await this.page.$eval(selector, way, value)); presses++) {
      if (presses === 100) throw new Error(`the arrows never bring ${name} to ${value}`);
      await this.page.keyboard.press(left > 0 ? "ArrowDown" : "ArrowUp");
      await this.idle();
    }
  }

  async click(selector) {
    const element = await this.find(selector);
    await this.page.keyboard.press((await element.evaluate((found) => found.matches("input"))) ? "Space" : "Enter");
    await this.idle();
  }

  /** Picks the files in the zone's file dialog. */
  async drop(files, selector = "[data-drop]") {
    await this.find(`${selector} input[type=file]`);
    const [dialog] = await Promise.all([this.page.waitForFileChooser(), this.idle().then(() => this.page.keyboard.press("Space"))]);
    await dialog.accept([files].flat().map((file) => this.file(file)));
    await this.idle();
  }
}
