// Finds an installed browser. As a command, prints its path or fails: node executable.mjs chromium|firefox
import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const CANDIDATES = {
  chromium: ["chromium", "chromium-browser", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  firefox: ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
};

/** The path of `chromium` or `firefox`. The variables CHROMIUM and FIREFOX name one that is elsewhere. */
export function executable(browser) {
  const variable = browser.toUpperCase();
  const names = process.env[variable] ? [process.env[variable]] : CANDIDATES[browser];
  const folders = process.env.PATH.split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find((path) => existsSync(path));
  if (!found) throw new Error(`${browser} was not found: install it, or set ${variable} to its path`);
  return found;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(executable(process.argv[2]));
