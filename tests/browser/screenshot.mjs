// Saves pictures of screens, as PREFIX-route-width-language.png:
//   node tests/browser/screenshot.mjs PREFIX '#/design' '#/learn' --width 1366,390 --lang pt,en [--full] [--press LABEL]...
import { parseArgs } from "node:util";
import { launch } from "./support/browser.mjs";

const { values, positionals: [prefix, ...hashes] } = parseArgs({
  allowPositionals: true,
  options: {
    width: { type: "string", default: "1366" },
    lang: { type: "string", default: "pt" },
    full: { type: "boolean", default: false },
    press: { type: "string", multiple: true, default: [] },
  },
});

const browser = await launch();
try {
  for (const lang of values.lang.split(",")) {
    const app = await browser.open({ lang });
    for (const hash of hashes) {
      await app.go(hash);
      for (const label of values.press) await app.press(label);
      for (const width of values.width.split(",").map(Number)) {
        await app.page.setViewport({ width, height: width < 600 ? 844 : 768 });
        await app.idle();
        const path = `${[prefix, ...(hash.match(/\w+/g) ?? []), width, lang].join("-")}.png`;
        await app.page.screenshot({ path, fullPage: values.full });
        console.log(path);
      }
    }
    for (const fault of app.faults) console.error(fault);
    await app.close();
  }
} finally {
  await browser.close();
}
