// Charts on the screen, and the report on paper.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FIREFOX, open } from "./harness.mjs";
import { pdfPages, run } from "./readers/index.mjs";

const CURVE = "[data-chart=system-curve]";
const ZOOMABLE = ".chart:has([name=zoom-in])";

test("a chart's bitmap follows the screen's density and the window's width", async (t) => {
  const app = await open(t, { scale: 2 });
  const widths = () => app.page.$eval(`${CURVE} canvas`, (canvas) => [canvas.width, canvas.clientWidth]);
  const [bitmap, wide] = await widths();
  assert.equal(bitmap, 2 * wide);
  await app.page.setViewport({ width: 390, height: 800, deviceScaleFactor: 2 });
  await app.idle();
  const [smaller, narrow] = await widths();
  assert.ok(narrow < 390);
  assert.equal(smaller, 2 * narrow);
});

test("a chart reads out its values under the pointer, and by the arrow keys", async (t) => {
  const app = await open(t, { lang: "pt" });
  const area = await app.find(`${CURVE} .chart-area`);
  await area.hover();
  assert.match(await app.text(".chart-readout"), /^\d+,\d\d L\/s .* \d+,\d\d mca/);
  await area.focus();
  await app.page.keyboard.press("Home");
  await app.idle();
  // At no flow, the head is the static one: 31,00 − 17,56.
  assert.match(await app.text(".chart-readout"), /^0,00 L\/s .*13,44 mca/);
  await app.page.keyboard.press("ArrowRight");
  await app.idle();
  assert.doesNotMatch(await app.text(".chart-readout"), /^0,00/);
});

test("a log's chart zooms, pans by dragging, and goes back to the whole", async (t) => {
  const app = await open(t, { hash: "#/diagnosis" });
  async function middle() {
    const area = await app.find(`${ZOOMABLE} .chart-area`);
    const { x, y, width } = await area.boundingBox();
    await app.page.mouse.move(x + width * 0.3, y + 60);
    await app.idle();
    return { x: x + width * 0.3, y: y + 60, at: Date.parse((await app.text(".chart-readout > b")).replace(" ", "T")) };
  }
  const whole = await middle();
  await app.click(`${ZOOMABLE} [name=zoom-in]`);
  const zoomed = await middle();
  assert.ok(zoomed.at > whole.at);
  await app.page.mouse.down();
  await app.page.mouse.move(zoomed.x + 120, zoomed.y, { steps: 3 });
  await app.page.mouse.up();
  await app.idle();
  assert.ok((await middle()).at < zoomed.at);
  await app.click(`${ZOOMABLE} [name=zoom-reset]`);
  assert.equal((await middle()).at, whole.at);
});

for (const job of ["design", "diagnosis", "pump-test", "schedule"])
  test(`the ${job} report prints on A4, numbered, in vectors, with nothing past the margins`, { skip: FIREFOX }, async (t) => {
    const app = await open(t, { hash: `#/${job}`, lang: "pt" });
    await app.click("a.report");
    await app.fill({ "/heading.works": "Obra </style>", "/heading.crea": "000000-0/SC" });
    const path = app.file({ name: "report.pdf", content: await app.page.pdf({ preferCSSPageSize: true }) });
    assert.match(run("pdfinfo", path), /\(A4\)/);
    const pages = pdfPages(path);
    assert.match(pages[0], /Obra Obra <\/style> .*CREA 000000-0\/SC ART/);
    assert.match(pages[1], /Sumário 1 Resumo 3 2 /);
    const listed = await app.page.$$eval(".outline p", (all) => all.map((line) => [line.textContent.replace(/\s+/g, " "), line.dataset.page]));
    for (const [heading, page] of listed) assert.ok(pages[page - 1].includes(heading.slice(0, 40)), `${heading} is not on page ${page}`);
    for (let page = 2; page <= pages.length; page++) assert.ok(pages[page - 1].includes(`Página ${page} de ${pages.length}`), `page ${page}`);
    assert.match(pages.join(" "), /Figura 1 — .* Fontes \[1\] .*Calculado com Elevatória \d/);
    assert.doesNotMatch(run("pdfimages", "-list", path), / image /);

    // Chromium shrinks a page that overflows, so overflow is sought in the layout, at the paper's 170 mm.
    await app.page.emulateMediaType("print");
    await app.page.setViewport({ width: 642, height: 900 });
    const spilling = await app.page.$$eval(".document :is(table, .side, figure)", (all) =>
      all.filter((each) => each.getBoundingClientRect().right > 643).map((each) => each.textContent.slice(0, 80)),
    );
    assert.deepEqual(spilling, []);
  });

test("no word of a chart or a drawing is cut off, even in a font wider than Arial", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.page.addStyleTag({ content: '.document svg text { font-family: "DejaVu Sans", sans-serif; }' });
  for (const example of ["three-pumps", "faults", "pitot-sheet", "sao-lourenco-peak"]) {
    await app.click(`[name=example-${example}]`);
    await app.click("a.report");
    const words = await app.page.$$eval(".document figure svg text", (all) =>
      all.map((each) => {
        const [word, frame] = [each, each.ownerSVGElement].map((element) => element.getBoundingClientRect());
        return { text: each.textContent, isCut: word.left < frame.left - 0.5 || word.right > frame.right + 0.5 };
      }),
    );
    assert.ok(words.length > 20, example);
    assert.deepEqual(words.filter((word) => word.isCut), [], example);
  }
});
