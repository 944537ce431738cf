// Trunk's last step: folds the styles, scripts and wasm into index.html, so that it runs from disk.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FEATURES = ["bulk-memory", "multivalue", "nontrapping-float-to-int", "reference-types", "sign-ext", "simd"];
// A hot loop that is inlined into a caller that runs once would stay in the browser's slow first tier.
const OPTIMISE = ["-Os", "--one-caller-inline-max-function-size", "100"];
const XZ_DECODER = "node_modules/xz-decompress/dist/package/xz-decompress.min.js";

const staging = process.env.TRUNK_STAGING_DIR;
if (!staging) throw new Error("Trunk runs this script: use make dist");
const release = process.env.TRUNK_PROFILE === "release";
const [page, bindings, wasm] = ["index.html", "elevatoria.js", "elevatoria_bg.wasm"].map((name) => join(staging, name));

/** @type {(path: string) => string} Browsers read any line ending as \n, and a copy must equal its original. */
const read = (path) => readFileSync(path, "utf8").replace(/\r\n?/g, "\n");

// WASM_OPT=0 saves the minutes that wasm-opt takes, for a somewhat larger page.
if (release && process.env.WASM_OPT !== "0")
  execFileSync("wasm-opt", [...OPTIMISE, ...FEATURES.map((name) => `--enable-${name}`), wasm, "-o", wasm], { stdio: "inherit" });

// xz is over a quarter smaller than gzip, the best that every browser unpacks by itself. Its decoder checks only CRC-32.
const XZ = ["--stdout", "--check=crc32", release ? "--lzma2=preset=9e,dict=16MiB,pb=0" : "-0"];
const packed = execFileSync("xz", [...XZ, wasm], { maxBuffer: 1 << 28 });

const template = read(page).replace(/<link data-trunk[^>]*>\n/, "");
const sheets = readdirSync("style").filter((name) => name.endsWith(".css"));
/** @type {Record<string, string>} The content of each element that has a data-part attribute. */
const parts = {
  styles: sheets.sort().map((name) => read(join("style", name))).join("\n"),
  template: JSON.stringify(template).replaceAll("<", "\\u003c"),
  wasm: packed.toString("base64"),
  // In a saved copy an element's id is a global before any script runs, and could pass for a module system.
  xz: `(function (exports, module, define) {\n${read(XZ_DECODER)}\n}).call(window);`,
  worker: read("loader/worker.js"),
  bindings: read(bindings),
  loader: read("loader/page.js"),
};
for (const [name, text] of Object.entries(parts))
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`"${name}" holds markup that would end its element early`);

const html = template.replace(/data-part="(\w+)">/g, (tag, name) => tag + parts[name]);
for (const name of readdirSync(staging)) rmSync(join(staging, name), { recursive: true });
writeFileSync(page, html);
console.log(`dist/index.html: ${(Buffer.byteLength(html) / 1e6).toFixed(2)} MB`);
