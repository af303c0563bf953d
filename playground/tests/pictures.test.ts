import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { lexer, link, open, picture, shows } from "./browser";

const rules = lexer('#[regex("c|0z|1z")] C, #[regex("(a|b)*abb")] Long');

async function choose(page: Page, tab: string, rule: string): Promise<void> {
  await page.getByRole("tab", { name: tab, exact: true }).click();
  await page.locator("#rule").selectOption(rule);
  await picture(page);
}

/** The lines of each marked state's label. */
async function markedStates(page: Page): Promise<string[][]> {
  const states = await page.locator(".node.marked").all();
  return (await Promise.all(states.map((it) => it.locator("text").allTextContents()))).slice(1);
}

/** Where the last marked state is on the screen. */
async function placeOfLastState(page: Page) {
  const box = await page.locator(".node.marked").last().boundingBox();
  assert.ok(box);
  return box;
}

/** How many states lie wholly inside the view, and how many there are. */
async function statesInView(page: Page, selector = ".node"): Promise<[number, number]> {
  return page.locator("#view").evaluate((panel, selector): [number, number] => {
    const view = panel.getBoundingClientRect();
    const all = Array.from(panel.querySelectorAll(selector), (it) => it.getBoundingClientRect());
    const inside = all.filter(
      (it) =>
        it.left >= view.left &&
        it.right <= view.right &&
        it.top >= view.top &&
        it.bottom <= view.bottom,
    );
    return [inside.length, all.length];
  }, selector);
}

test("each stage is drawn for all rules or one, with the token's path", async (t) => {
  const page = await open(t, link({ rules, text: "abbc", rule: "Long" }));
  assert.match(await picture(page), /9 edges.*path: start → 1 → 2 → 3 → 4 Long\./);
  await page.getByRole("tab", { name: "NFA" }).click();
  assert.match(await picture(page), /path: start( → \d+){5,} Long\./);
  await choose(page, "DFA", "");
  await page.getByRole("option", { name: 'C "c"' }).click();
  await shows(page, "#trace", '= C "c"');
  assert.match(await picture(page), /path: start → 1 \{.*\} → \d+ C \{\d+\}\./);
});

test("the trace names the states of the picture", async (t) => {
  const page = await open(t, link({ rules, text: "abbc" }));
  const numberings = new Set();
  for (const tab of ["Minimal DFA", "DFA"]) {
    for (const rule of ["", "Long"]) {
      await choose(page, tab, rule);
      const numbers = (await markedStates(page)).slice(1).map((lines) => lines[0]);
      assert.equal(numbers.length, 3);
      await shows(page, "#trace", new RegExp(numbers.map((it) => `state ${it}\\b`).join("[^]*")));
      numberings.add(numbers.join());
    }
  }
  assert.ok(numberings.size > 2);
  await choose(page, "Minimal DFA", "C");
  await shows(page, "#trace", '"a" → a state of other rules');
});

test("a state of the DFA shows its states of the NFA", async (t) => {
  const page = await open(
    t,
    link({ rules: lexer('#[regex("ab|ac")] A'), text: "ab", view: "dfa" }),
  );
  await picture(page);
  const subset = (await markedStates(page))[1]?.[1] ?? "";
  await shows(page, "#trace", `"a" → state 2 = NFA states ${subset}`);
  await choose(page, "NFA", "");
  await shows(page, "#trace", `"a" → states ${subset}`);
  // After the `a`, the NFA is in the states that read `b` and `c`.
  const tails = await page
    .locator(".edge", { hasText: /^\s*[bc]\s*$/ })
    .evaluateAll((edges) => edges.map((it) => Number(/\d+/.exec(it.id)) + 1));
  assert.equal(subset, `{${tails.sort().join(", ")}}`);
});

test("the trace says what has ended the match", async (t) => {
  const page = await open(t, link({ rules, text: "abbc" }));
  await shows(page, "#trace", '"c" leads nowhere: the search ends');
  await page.getByRole("option", { name: 'C "c"' }).click();
  await shows(page, "#trace", "the text ends");
});

test("one rule has a path where flags choose the start", async (t) => {
  const variants = '#[regex("a+", when(X))] A, #[regex("ab+", when(Y))] B, #[token("ac")] C';
  const rules = lexer(variants, "#[lexer(flags(X, Y))]");
  const page = await open(t, link({ rules, text: "abac", flags: ["X", "Y"], rule: "B" }));
  assert.match(await picture(page), /path: with Y → .* B\./);
  await page.getByRole("option", { name: 'C "ac"' }).click();
  await choose(page, "Minimal DFA", "C");
  assert.match(await picture(page), /path: start → .* C\./);
});

test("a large picture opens on the token, at a size that can be read", async (t) => {
  const page = await open(t);
  for (const name of ["JSON", "Python"]) {
    await page.getByLabel("Example").selectOption(name);
    await picture(page);
    const label = await page.locator(".node.marked text").last().boundingBox();
    assert.ok(label && label.height >= 11, name);
    assert.ok((await statesInView(page, ".node.marked"))[0] > 0, name);
    const [inView, all] = await statesInView(page);
    assert.ok(inView > 2 && inView < all && all > 30, `${name}: ${inView} of ${all}`);
    await page.getByRole("button", { name: "All", exact: true }).click();
    assert.deepEqual(await statesInView(page), [all, all], name);
    await page.getByRole("button", { name: "Path" }).click();
    assert.ok((await statesInView(page))[0] < all, name);
  }
});

test("a picture is zoomed and panned by buttons, the mouse and the keys", async (t) => {
  const page = await open(t);
  await picture(page);
  const first = await placeOfLastState(page);
  await page.getByRole("button", { name: "Zoom in" }).click();
  const zoomed = await placeOfLastState(page);
  assert.ok(zoomed.width > 1.3 * first.width);

  await page.mouse.move(zoomed.x, zoomed.y);
  await page.mouse.down();
  await page.mouse.move(zoomed.x - 50, zoomed.y);
  await page.mouse.up();
  await page.locator("#view").press("ArrowDown");
  const moved = await placeOfLastState(page);
  assert.deepEqual([moved.x - zoomed.x, moved.y - zoomed.y].map(Math.round), [-50, -60]);

  await page.mouse.wheel(0, 500);
  await page.waitForFunction(
    (width) =>
      (document.querySelector(".node.marked:last-child")?.getBoundingClientRect().width ?? width) <
      width,
    first.width,
  );
});

test("each label lies at its edge", async (t) => {
  const page = await open(t);
  for (const name of ["Starter", "JSON"]) {
    await page.getByLabel("Example").selectOption(name);
    await picture(page);
    const gaps = await page.locator(".edge:has(text)").evaluateAll((edges) =>
      edges.map((edge) => {
        const [curve, label] = [edge.querySelector("path"), edge.querySelector("text")?.getBBox()];
        if (!curve || !label) return Infinity;
        const [x, y] = [label.x + label.width / 2, label.y + label.height / 2];
        const points = Array.from({ length: curve.getTotalLength() }, (_, at) =>
          curve.getPointAtLength(at),
        );
        return Math.min(...points.map((it) => Math.hypot(it.x - x, it.y - y)));
      }),
    );
    assert.ok(gaps.length > 10 && Math.max(...gaps) < 12, `${name}: ${Math.max(...gaps)}`);
  }
});

test("labels keep their backslashes and entities", async (t) => {
  const rules = lexer(String.raw`#[regex(r"\n\\<[#&;]")] A`);
  const page = await open(t, link({ rules, text: "" }));
  await picture(page);
  const labels = await page.locator(".edge text").allTextContents();
  assert.deepEqual(labels, ["\\n", "\\\\", "<", "[#\\&;]"]);
});

test("Graphviz is loaded only for a picture", async (t) => {
  const requests: string[] = [];
  const page = await open(t, link({ rules, text: "c", view: "report" }), {}, (it) =>
    Promise.resolve(it.on("request", (request) => requests.push(request.url()))),
  );
  await shows(page, "#view", "no errors");
  assert.ok(!requests.some((it) => it.endsWith("graphviz.js")));
  await choose(page, "NFA", "");
  assert.ok(requests.some((it) => it.endsWith("graphviz.js")));
});

test("of a huge automaton, only the token's path is drawn", async (t) => {
  const page = await open(t, link({ rules: lexer('#[regex("[ab]*a[ab]{9}")] A'), text: "ab" }));
  assert.match(await picture(page), /2,049 edges/);
  await shows(page, "#caption", "only the chosen token's path is drawn");
  assert.equal(await page.locator(".node").count(), 4);
});
