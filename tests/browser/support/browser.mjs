// Starts a headless browser and opens the built page in it, from disk and offline.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { App } from "./app.mjs";
import { executable } from "./executable.mjs";
import { KeyboardApp } from "./keyboard.mjs";

export const PAGE = resolve(process.env.PAGE || "dist/index.html");
export const FIREFOX = process.env.TEST_BROWSER === "firefox";
const PATIENCE_MS = 120_000;

const CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-component-update"];
if (process.getuid?.() === 0) CHROMIUM_FLAGS.push("--no-sandbox");

/** Runs in the page before its own scripts. */
function prepare(language) {
  Object.defineProperty(navigator, "language", { value: language });
  Object.defineProperty(navigator, "languages", { value: [language] });
  addEventListener("securitypolicyviolation", (event) => console.error(`${event.violatedDirective} blocked ${event.blockedURI}`));
}

/** Gives `{ open, close, kill }`. Each `open` is a new visitor with storage of their own, unless a `profile` folder holds it. */
export async function launch({ profile } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "elevatoria-"));
  const downloads = mkdtempSync(join(folder, "downloads-"));
  const options = FIREFOX
    ? {
        browser: "firefox",
        executablePath: executable("firefox"),
        extraPrefsFirefox: {
          "browser.download.folderList": 2,
          "browser.download.dir": downloads,
          "browser.download.alwaysOpenPanel": false,
          "network.dns.disabled": true,
        },
      }
    : { executablePath: executable("chromium"), args: CHROMIUM_FLAGS, pipe: true };
  const browser = await puppeteer.launch({ ...options, userDataDir: profile, timeout: PATIENCE_MS });

  /** `lang` is the browser's language, "pt" or "en"; `scale` is the screen's pixel ratio; `keyboard` takes the pointer away. */
  async function open({ file = PAGE, hash = "", lang = "en", width = 1366, height = 768, scale = 1, keyboard = false } = {}) {
    if (!existsSync(file)) throw new Error(`${file} is missing: run make dist or make page`);
    const saving = FIREFOX ? {} : { downloadBehavior: { policy: "allow", downloadPath: downloads } };
    const context = profile ? browser.defaultBrowserContext() : await browser.createBrowserContext(saving);
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.setViewport({ width, height, deviceScaleFactor: scale });
    await page.setOfflineMode(true);
    await page.evaluateOnNewDocument(prepare, { pt: "pt-BR", en: "en-US" }[lang] ?? lang);
    const url = pathToFileURL(file).href;
    const app = new (keyboard ? KeyboardApp : App)(page, { url, folder, downloads });
    await page.goto(url + hash);
    await app.ready();
    return app;
  }

  async function close() {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }

  /** Ends the browser and its helpers as a power cut would. */
  async function kill() {
    const gone = new Promise((done) => browser.process().once("exit", done));
    process.kill(-browser.process().pid, "SIGKILL");
    await gone;
    rmSync(folder, { recursive: true, force: true });
  }

  return { open, close, kill };
}
