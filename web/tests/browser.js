// Opens the built page from disk in headless Chromium. `scripts/crosscheck web` runs this.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import * as cases from "./cases.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ verdict: string, error: string | null, statement?: string, assumes?: string[], rule_source?: string }} Expected */

const { SCHEDCERT, CHROMIUM, WORK } = process.env;
assert(SCHEDCERT && CHROMIUM && WORK, "run this through `scripts/crosscheck web`");
const [program, executablePath, work] = [SCHEDCERT, CHROMIUM, WORK];
const PAGE = pathToFileURL(join(work, "checker.html")).href;
const PATIENCE_MS = 120_000;

/** @type {cases.Case} It takes minutes, and more than the usual allowance. */
const SLOW = ["slow.ron", cases.costly(50_000, 20_000)];

/** @param {cases.Case[]} files */
function written(files) {
  mkdirSync(join(work, "cases"), { recursive: true });
  return files.map(([name, content]) => {
    writeFileSync(join(work, "cases", name), content);
    return join(work, "cases", name);
  });
}

/**
 * @param {string[]} paths
 * @returns {Expected[]}
 */
function commandLine(paths) {
  const run = spawnSync(program, ["check", "--json", ...paths], { maxBuffer: 1 << 28 });
  const lines = run.stdout.toString().trim().split("\n");
  assert.equal(lines.length, paths.length, run.stderr.toString());
  return lines.map((line) => JSON.parse(line));
}

/**
 * Waits for `count` verdicts, and reads them.
 * @param {Page} page
 * @param {number} count
 */
async function shown(page, count) {
  await page
    .locator("[data-verdict]")
    .nth(count - 1)
    .waitFor();
  await page.locator("#summary", { hasNotText: "to go" }).waitFor();
  return page.locator("[data-verdict]").evaluateAll((cards) =>
    cards.map((card) => ({
      verdict: card.dataset.verdict,
      state: card.dataset.state,
      text: card.textContent,
      statement: card.querySelector(".statement")?.textContent,
      source: card.querySelector(".source")?.textContent.trimEnd(),
      sha256: card.querySelector(".hash code")?.textContent,
    })),
  );
}

/**
 * @param {Page} page
 * @param {string[]} paths
 */
async function checked(page, paths) {
  await page.setInputFiles("input[type=file]", paths);
  return shown(page, paths.length);
}

/**
 * The page's verdicts, statements, lemmas, rules and hashes must be the command line's.
 * @param {Page} page
 * @param {string[]} paths
 * @param {string[]} kinds The verdicts that must occur.
 */
async function agrees(page, paths, kinds) {
  const [cards, expected] = [await checked(page, paths), commandLine(paths)];
  const differences = paths.flatMap((path, index) => {
    const [card, own] = [cards[index], expected[index]];
    assert(card && own);
    const same =
      card.state === own.verdict &&
      card.verdict === own.verdict &&
      card.statement === own.statement &&
      card.source === own.rule_source?.trimEnd() &&
      (own.assumes ?? []).every((lemma) => card.text.includes(lemma)) &&
      card.sha256 === createHash("sha256").update(readFileSync(path)).digest("hex");
    return same ? [] : [`${path}\n${own.verdict}: ${own.statement ?? own.error}\n${card.text}`];
  });
  assert.equal(differences.join("\n\n"), "");
  assert.deepEqual([...new Set(expected.map((own) => own.verdict))].sort(), kinds);
  console.log(`${paths.length} files: ${await page.textContent("#summary")}`);
}

const browser = await chromium.launch({
  executablePath,
  args: ["--disable-gpu", "--disable-quic"],
});

/**
 * A test on a new page, which must ask for nothing beyond itself and log no error.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} body
 */
function onPage(name, body) {
  return test(name, async () => {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 900, height: 700 },
    });
    const page = await context.newPage();
    /** @type {string[]} */
    const faults = [];
    context.on("request", (request) => {
      if (request.url() !== PAGE && !/^(blob|data):/.test(request.url()))
        faults.push(request.url());
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    // The first listener takes a moment to catch file dialogs, and a key could beat it.
    page.on("filechooser", () => {});
    page.setDefaultTimeout(PATIENCE_MS);
    try {
      await page.goto(PAGE);
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

const ALL = ["rejected", "unreadable", "valid"];

await onPage("every committed certificate", async (page) => {
  await agrees(page, cases.committed(), ["unreadable", "valid"]);
  const drawn = await page
    .locator("img")
    .evaluateAll((images) =>
      Promise.all(images.map((image) => /** @type {HTMLImageElement} */ (image).decode())),
    );
  assert(drawn.length > 50);
});
await onPage("200 changed certificates", (page) => agrees(page, written(cases.changed(200)), ALL));
await onPage("counts near 2³²", (page) => agrees(page, written(cases.wideCounts()), ALL));
await onPage("rules with sizes near 2³², and deep ones", (page) =>
  agrees(page, written(cases.wideRules()), ALL),
);
await onPage("gzipped, mailed and damaged files", (page) =>
  agrees(page, written(cases.carried()), ["unreadable", "valid"]),
);

await onPage("a certificate's text stays text", async (page) => {
  const markup = "</script></pre><b id=injected>bold</b><img src=x onerror=alert(1)>";
  const caption = `caption: (title: "${markup} \\u{202e}", job_names: ["</text><b>"]), claim:`;
  const text = cases.withRule([`return 1  # ${markup}`]).replace("claim:", caption);
  const files = written([
    ["<i>name.ron", text],
    ["field.ron", `Certificate(format: "${markup}")`],
  ]);
  const [card] = await checked(page, files);
  assert.equal(card?.verdict, "valid");
  assert(card.text.includes("<i>name.ron") && card.source?.includes(markup));
  assert.equal(await page.textContent(".caption"), `Caption (not checked)Title${markup} \\u{202e}`);
  assert.equal(await page.locator("#results :is(b, i, script, svg, img[onerror])").count(), 0);
  assert.match((await page.getAttribute("[http-equiv]", "content")) ?? "", /^default-src 'none';/);
});

await onPage("by keyboard: pasting, stopping and going on", async (page) => {
  /** @param {...string} keys */
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const opened = page.waitForEvent("filechooser");
  await press("Tab", "Enter");
  const dialog = await opened;
  await press("Tab", "Tab", "Tab", "End");
  await dialog.setFiles(written([SLOW, ["waiting.ron", cases.released("example")]]));
  await page.locator("[data-state=checking] .hash").waitFor();
  await press("Tab", "Enter");
  const stopped = await shown(page, 2);
  assert.deepEqual(
    stopped.map((card) => [card.verdict, card.state]),
    Array(2).fill(["unreadable", "unchecked"]),
  );

  await press("Tab", "Tab", "Tab", "Enter");
  assert.equal((await shown(page, 2))[1]?.verdict, "valid");
  await page.focus("textarea");
  await page.keyboard.insertText(cases.released("h-lpt").replace(/^/gm, "> "));
  await press("Tab", "Enter");
  assert.equal((await shown(page, 3))[2]?.verdict, "valid");
  await press("Tab", "Tab", "Tab", "Enter");
  assert.equal(await page.locator("article").count(), 0);
});

await onPage("a dropped file is checked", async (page) => {
  const session = await page.context().newCDPSession(page);
  const files = [...written([["dropped.ron", cases.released("example")]]), join(work, "cases")];
  for (const type of /** @type {const} */ (["dragEnter", "dragOver", "drop"])) {
    const data = { items: [], files, dragOperationsMask: 1 };
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
  }
  const [file, folder] = await shown(page, 2);
  assert.deepEqual([file?.verdict, folder?.verdict], ["valid", "unreadable"]);
  assert.match(folder?.text ?? "", /If it is a folder/);
});

await onPage("a larger allowance lets a costly certificate through", async (page) => {
  const [card] = await checked(page, written([["costly.ron", cases.costly(5000, 30)]]));
  assert.match(card?.text ?? "", /^Unreadable.*allowance/);
  await page.selectOption("select", "100");
  await page.click("text=Check again");
  assert.equal((await shown(page, 1))[0]?.verdict, "valid");
});

await test("running out of memory is no verdict", async () => {
  const pagesOf64KiB = 640;
  const args = ["--disable-gpu", `--js-flags=--wasm-max-mem-pages=${pagesOf64KiB}`];
  const small = await chromium.launch({ executablePath, args });
  try {
    const page = await small.newPage({ offline: true });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(PAGE);
    const hungry = cases.withRule(["room = [[0] * 1400000, [0] * 1400000]", "return 1"]);
    const files = written([
      ["hungry.ron", hungry],
      ["after.ron", cases.released("example")],
    ]);
    const [first, second] = await checked(page, files);
    assert.deepEqual([first?.verdict, first?.state], ["unreadable", "unchecked"]);
    assert.equal(second?.verdict, "valid");
  } finally {
    await small.close();
  }
});

await onPage("each verdict fits a wide and a narrow screen", async (page) => {
  const rejected = cases.released("packing-tree").replace('makespan: "778"', 'makespan: "777"');
  const valid = ["any-memory", "rule-file"].map(
    (name) => `${cases.ROOT}tests/format-2/certificates/${name}.ron`,
  );
  const others = written([
    ["theorem.ron", cases.released("theorem-list-bound")],
    ["rejected.ron", rejected],
    ["unreadable.ron", rejected.slice(0, 200)],
  ]);
  const [worstCase, , , refused] = await checked(page, [...valid, ...others]);
  assert.match(worstCase?.text ?? "", /The input that shows the ratio\s*witness times +\d/);
  assert.match(refused?.text ?? "", /NOT PROVED: what the file claims.*makespan777/);
  assert.equal(refused?.statement, undefined);
  for (const [width, colorScheme] of /** @type {const} */ ([
    [900, "light"],
    [320, "dark"],
  ])) {
    await page.setViewportSize({ width, height: 700 });
    await page.emulateMedia({ colorScheme });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    await page.screenshot({ path: join(work, `page-${width}.png`), fullPage: true });
  }
});

await browser.close();
