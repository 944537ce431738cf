// The programs that judge the exports. `scripts/setup.sh readers` installs them.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const CACHE = process.env.ELEVATORIA_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "elevatoria");

const ANSWER = "answer: ";

export const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });

/** What a function of read.py gives. */
export function read(...args) {
  const printed = run(join(CACHE, "readers/bin/python"), fileURLToPath(new URL("read.py", import.meta.url)), ...args);
  return JSON.parse(printed.split("\n").findLast((line) => line.startsWith(ANSWER)).slice(ANSWER.length));
}

/** The path of what LibreOffice saves when it opens `path` and converts it to `format`. */
export function libreOffice(path, format) {
  const folder = mkdtempSync(join(dirname(path), "converted-"));
  const profile = `-env:UserInstallation=${pathToFileURL(join(CACHE, "libreoffice"))}`;
  run("soffice", profile, "--headless", "--convert-to", format, "--outdir", folder, path);
  const [saved] = readdirSync(folder);
  if (!saved) throw new Error(`LibreOffice could not open ${path}`);
  return join(folder, saved);
}

/** The text of each page of a PDF, with white space as single spaces. */
export const pdfPages = (path) => run("pdftotext", "-layout", path, "-").split("\f").slice(0, -1).map((page) => page.replace(/\s+/g, " "));
