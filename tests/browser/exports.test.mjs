// Each format is downloaded from the page and given to a program that we did not write.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./harness.mjs";
import { libreOffice, pdfPages, read, run } from "./readers/index.mjs";

const AWKWARD = "=1+1</script><b>";

function near(found, expected, share, what) {
  assert.ok(Math.abs(found - expected) <= share * Math.abs(expected), `${what}: ${found} is not within ${share} of ${expected}`);
}

/** Downloads the exports of these names, such as "report.word". */
async function exported(app, ...names) {
  await app.click("[name=export]");
  const files = [];
  for (const name of names) files.push(await app.download(() => app.click(`#exports [name="${name}"]`)));
  await app.click("[name=close-exports]");
  return files;
}

/** Opens every folded section of the results, since a closed one is not drawn. */
async function unfold(app) {
  await app.page.$$eval("#results [data-section] > details", (all) => all.forEach((each) => (each.open = true)));
  await app.idle();
}

/** The result of a step, on an English page. */
async function result(app, step) {
  await unfold(app);
  return parseFloat((await app.text(`[data-step="${step}"] .equation strong`)).replaceAll(",", ""));
}

/** The rows of the workbook's sheet of steps, after LibreOffice has calculated it afresh. */
const recalculated = (file, changes) => read("cells", libreOffice(read("uncached", file.path, JSON.stringify(changes)), "xlsx"), "values")[0];

test("LibreOffice opens the Word report, in both languages, with its figures at 200 dpi or more", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.type("name", AWKWARD);
  const [portuguese] = await exported(app, "report.word");
  const pdf = libreOffice(portuguese.path, "pdf");
  const pages = pdfPages(pdf);
  assert.ok(pages[0].includes(AWKWARD));
  assert.match(pages[1], /Sumário 1 Resumo/);
  assert.match(pages[2], /1 Resumo .*Vazão de projeto 6,00 L\/s/);
  assert.match(pages.at(-1), new RegExp(`Página ${pages.length} de ${pages.length}`));
  const pictures = run("pdfimages", "-list", pdf).split("\n").filter((line) => / image /.test(line));
  assert.ok(pictures.length >= 4);
  for (const line of pictures) assert.ok(Number(line.trim().split(/\s+/)[12]) >= 200, line);

  await app.click("[name=lang-en]");
  const [english] = await exported(app, "station.word");
  assert.match(pdfPages(libreOffice(english.path, "pdf")).join(" "), /Contents .* Design flow 6\.00 L\/s .* Summary of checks .* Sources/);
});

for (const law of ["hazen-williams", "darcy"])
  test(`LibreOffice recalculates the design's workbook from flows to power, by ${law}`, async (t) => {
    const app = await open(t);
    await app.type("design.design_flow_l_s", "");
    await app.choose("plant.pipes[1].law", law);
    const [workbook] = await exported(app, "workbook.excel");
    const stored = read("cells", workbook.path, "values")[0];
    const fresh = recalculated(workbook, {});
    const rows = stored.flatMap((row, index) => (typeof row[2] === "number" ? [index] : []));
    assert.ok(rows.length > 60);
    for (const index of rows) near(fresh[index][2], stored[index][2], 1e-9, stored[index][0]);

    const power = (sheet) => sheet.find((row) => row[0] === "Shaft power")[2];
    const thirstier = power(recalculated(workbook, { q: 320 }));
    await app.type("design.demand.per_capita_l_day", "320");
    near(thirstier, await result(app, "duty.shaft"), 0.002, "power");
    assert.ok(thirstier > 1.3 * power(stored));
  });

test("a table leaves as numbers, and its words as text", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.type("design.demand.basins[0].name", AWKWARD);
  const [sheet, csv] = await exported(app, "basins.excel", "basins.csv");
  assert.deepEqual(read("cells", libreOffice(sheet.path, "xlsx"), "values")[0][3].slice(0, 3), [AWKWARD, 127, 1505]);
  assert.ok(csv.text.startsWith("\ufeff") && csv.text.includes(`\r\n"'${AWKWARD}";127;1505;`));
  await unfold(app);
  const beside = await app.download(() => app.click("[data-table=basins] [name=table-csv]"));
  assert.equal(beside.text, csv.text);
});

test("ezdxf audits every drawing, which is to scale and on layers", async (t) => {
  const app = await open(t, { lang: "pt" });
  await app.type("plant.well.diameter_m", "2");
  const files = await exported(app, ...["well-section", "station-section", "station-plan", "main-profile"].map((id) => `${id}.dxf`));
  const drawings = files.map((file) => read("dxf", file.path));
  for (const drawing of drawings) assert.deepEqual(drawing.faults, []);
  const [{ layers, words }] = drawings;
  const [left, , right, top] = layers.AGUA;
  near(right - left, 2, 1e-6, "the water's width");
  near(top, 18.36, 1e-6, "the high water level");
  assert.ok(layers.ESTRUTURA && layers.COTAS);
  assert.ok(words.some((text) => text.includes("NA máx")), words.join("|"));
});

test("charts and drawings leave as SVG and as PNG", async (t) => {
  const app = await open(t);
  const [chart, drawing, png] = await exported(app, "system-curve.svg", "well-section.svg", "system-curve.png");
  const wordsOf = (file) =>
    app.page.evaluate((text) => {
      const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
      return parsed.querySelector("parsererror") ? "" : parsed.documentElement.textContent;
    }, file.text);
  assert.match(await wordsOf(chart), /6\.00 L\/s/);
  assert.match(await wordsOf(drawing), /18\.36/);
  const width = await app.page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    return image.decode().then(() => image.naturalWidth);
  }, png.bytes.toString("base64"));
  assert.ok(width >= 1600);
  const beside = await app.download(() => app.click("[data-chart=system-curve] [name=chart-svg]"));
  assert.equal(beside.text, chart.text);
});

const STATIONS = {
  "a design with no pump chosen": async () => {},
  "pumps in parallel on a profile": (app) => app.click("[name=example-three-pumps]"),
  "two friction laws": async (app) => {
    await app.click("[name=example-three-pumps]");
    await app.choose("plant.pipes[0].law", "hazen-williams");
    await app.choose("plant.pipes[1].law", "darcy");
  },
  "a high point above the outlet": async (app) => {
    await app.click("[name=example-three-pumps]");
    await app.type("plant.profile[4].ground_m", Number(await app.value("plant.outlet_level_m")) + 8);
    // Against that head, one pump cycles only on a smaller inflow.
    await app.type("design.demand.per_capita_l_day", "80");
  },
};

for (const [station, prepare] of Object.entries(STATIONS))
  test(`EPANET finds our operating point within 1%, and SWMM our starts within 3%: ${station}`, async (t) => {
    const app = await open(t);
    await prepare(app);
    await app.type("name", `[END] ${AWKWARD}`);
    const [epanet, swmm] = await exported(app, "model.epanet", "model.swmm");
    const [flow, head] = epanet.text.match(/Operating point: ([\d.]+) L\/s, ([\d.]+) mca/).slice(1);
    const shown = await app.text(".results");
    assert.ok(shown.includes(flow) && shown.includes(head), "the file's point is the screen's");
    const solved = read("epanet", epanet.path);
    const total = solved.flows.reduce((sum, each) => sum + each);
    assert.equal(solved.title, `Station: [END] ${AWKWARD}`);
    near(total, Number(flow), 0.01, "flow");
    near(solved.heads[0], Number(head), 0.01, "head");

    const [simulated, starts] = [read("swmm", swmm.path), await result(app, "well.daily_starts")];
    assert.doesNotMatch(simulated.report, /WARNING|ERROR/);
    near(simulated.starts, starts, 0.03, "starts a day");
    t.diagnostic(`flow ${flow}, EPANET ${total.toFixed(2)}; starts ${starts}, SWMM ${simulated.starts.toFixed(1)}`);
  });

test("a model that lacks an input is refused, with the field's name", async (t) => {
  const app = await open(t);
  await app.type("plant.pipes[1].length_m", "");
  await app.click("[name=export]");
  await app.click('[name="model.epanet"]');
  assert.match(await app.text(".export-status"), /Length.*enter a number between/);
});
