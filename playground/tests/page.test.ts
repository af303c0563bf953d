import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { decode, encode } from "../src/state";
import { lexer, link, open, picture, replace, shows } from "./browser";

const BLOWS_UP = '#[regex("[ab]*a[ab]{24}")] A';

test("the page is at most 2 MB compressed", () => {
  const files = readdirSync("dist").filter((name) => name !== "doc");
  const sizes = files.map((name) => gzipSync(readFileSync(`dist/${name}`)).length);
  assert.ok(sizes.reduce((a, b) => a + b) <= 2_000_000);
});

test("the starter is coloured, listed, explained and drawn", async (t) => {
  const page = await open(t);
  await shows(page, "#trace", /rolls back over "\."\s+= Number "1"/);
  await shows(page, "#count", "10 tokens");
  assert.deepEqual(await page.locator("#text .tone-keyword").allTextContents(), ["in", "in"]);
  assert.match(await picture(page), /path: start → 1 → \d+ Number → \d+\./);

  await page.getByRole("option", { name: 'In "in"' }).first().click();
  await shows(page, "#trace", /`In`.* beats `Name`.* by being narrower/);
  assert.match(await picture(page), /path: start → 1 → \d+ Name → \d+ In\./);
});

test("the code and the report are the command's", async (t) => {
  const page = await open(t);
  await page.getByRole("tab", { name: "Code" }).click();
  await shows(page, "#view", "::lexgen::Lexer<'s> for Token<'s>");
  await page.getByRole("tab", { name: "Report" }).click();
  await shows(page, "#view", /Token: 5 rules, no errors[^]*back to Number/);
});

test("an error is shown at its place in the pattern, and goes when it is mended", async (t) => {
  const page = await open(t);
  await replace(page, "Rules", `// 🦀\n${lexer('#[regex("é[z-a]")] A')}`);
  await shows(page, "#problems", /2:39 error: invalid regex: invalid character class range/);
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "z-a");
  await shows(page, "#caption", "the rules have errors");
  await replace(page, "Rules", "enum T { A B }");
  await shows(page, "#problems", "1:12 error: not valid Rust");
  await replace(page, "Rules", lexer('#[regex("[a-z]+")] Word'));
  await replace(page, "Text", "🦀ab");
  await shows(page, "#count", "1 token, 1 error");
  assert.equal(await page.locator("#text .tone-name").textContent(), "ab");
  assert.equal(await page.locator("#problems li").count(), 0);
});

test("each example lexes its text, and has a picture", async (t) => {
  const page = await open(t);
  await shows(page, "#count", "tokens");
  const names = await page.locator("#example option:enabled").allTextContents();
  assert.equal(names.length, readdirSync("../examples/languages").length + 1);
  for (const name of names) {
    await page.getByLabel("Example").selectOption(name);
    assert.match(await picture(page), /path: .* → \d/, name);
    assert.match(await page.locator("#count").innerText(), /^\d+ tokens$/, name);
  }
});

test("a link holds the rules, the text, the token and the view", async (t) => {
  const page = await open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await replace(page, "Text", "é in");
  await page.getByRole("tab", { name: "NFA" }).click();
  await page.getByRole("button", { name: "Copy link" }).click();
  await shows(page, "#notice", "copied");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  const other = await open(t, new URL(copied).hash.slice(1));
  await shows(other, "#trace", '= In "in"');
  await shows(other, '[role="tab"][aria-selected="true"]', "NFA");
});

test("flags are switched by hand or by a link, and diagnostics are shown", async (t) => {
  const variants = `#[token("do", when(Loops))] Do, #[regex("[a-z]+")] Name,
    #[token("'", until = "'", unescape = E)] Text(String)`;
  const escapes = '#[derive(Lexer)] #[lexer(reject("%.", "no escape"))] enum E {}';
  const rules = lexer(variants, "#[lexer(tolerant, flags(Loops, Idle))]") + escapes;
  const page = await open(t, link({ rules, text: "do'%a%b'", flags: ["Loops", "Gone", 1] }));
  await shows(page, "#trace", '= Do "do"');
  await shows(page, "#count", "2 tokens, 2 diagnostics");
  await shows(page, "#tokens", /Text.*no escape/);
  assert.deepEqual(await page.locator("#text .diagnostic").allTextContents(), ["%a", "%b"]);
  await page.getByLabel("Loops").uncheck();
  await shows(page, "#trace", /its `when` or `unless` fails[^=]+= Name "do"/);
});

test("links of every release open", async (t) => {
  const page = await open(
    t,
    "TY27DkBAEEV_ZTIaEo1WR63UoVhciXglYxeJ-Hc7KuU5J7n3ZnEzdk6Jg6qHjAfCAhckagirW6ikm4LKbhPWsGZTsw9Z_FPtp3J6OCa2uKxumVapc7Jv4jnxcIw4NfWD0aa3ijk_Lw",
  );
  await shows(page, "#trace", '= B "b"');
  assert.match(await picture(page), /2 edges.*2 B/);
  await shows(
    await open(
      t,
      "2.H4sIAAAAAAACA6tWKirNSS1WslJQUo5OSS3KLEvV8EmtSC3SjFVIzSvNVQhRqFZQji7Jz07N04hRSopRAko4KdQq6SgolaRWlIA0JinVAgDPrYp1RwAAAA",
    ),
    "#trace",
    '= B "b"',
  );
});

test("a damaged link gives a notice and the starter", async (t) => {
  const tooLarge = link({ rules: "", text: "a".repeat(5 << 20) });
  for (const fragment of ["%%", "AAAA", link([]), link({ rules: 1, text: "" }), tooLarge]) {
    const page = await open(t, fragment);
    await shows(page, "#notice", "damaged");
    await shows(page, "#count", "10 tokens");
  }
});

test("no change of one character makes a link open other work", async () => {
  const state = {
    rules: lexer('#[token("a")] A'),
    text: "a b",
    flags: [],
    cursor: 1,
    view: "nfa" as const,
    rule: null,
  };
  const fragment = (await encode(state)) ?? "";
  assert.deepEqual(await decode(fragment), state);
  for (let at = 0; at < fragment.length; at++) {
    for (const other of "Az7_") {
      const changed = fragment.slice(0, at) + other + fragment.slice(at + 1);
      assert.deepEqual(await decode(changed).catch(() => state), state, changed);
    }
  }
});

test("Back and Forward lead between the work and an example", async (t) => {
  const page = await open(t);
  await replace(page, "Text", "mine");
  await page.getByLabel("Example").selectOption("JSON");
  await shows(page, "#rules", "OpenBracket");
  await replace(page, "Text", "[42]");
  await page.goBack();
  await shows(page, "#trace", '= Name "mine"');
  await page.goForward();
  await shows(page, "#tokens", 'Number "42"');
});

test("a reload keeps what was typed just before it", async (t) => {
  const page = await open(t);
  await shows(page, "#count", "10 tokens");
  await replace(page, "Text", "fresh");
  await page.reload();
  await shows(page, "#trace", '= Name "fresh"');
});

test("undoing stops at the opened link", async (t) => {
  const page = await open(t, link({ rules: lexer('#[token("a")] A'), text: "aa" }));
  await replace(page, "Text", "aaa");
  await shows(page, "#count", "3 tokens");
  for (const name of ["Text", "Text", "Text", "Rules"]) {
    await page.getByRole("textbox", { name }).press("ControlOrMeta+z");
  }
  await shows(page, "#count", "2 tokens");
});

test("a link is said to be copied only while it holds the work", async (t) => {
  const page = await open(t, "", { permissions: ["clipboard-write"] });
  await page.getByRole("button", { name: "Copy link" }).click();
  await shows(page, "#notice", "copied");
  await replace(page, "Text", "other");
  assert.equal(await page.locator("#notice").textContent(), "");

  // This link just fits, and the page adds the fields that it lacks.
  const lines = `${"a".repeat(98)}\n`.repeat(41_943).slice(0, -20);
  const full = await open(t, link({ rules: "", text: lines }));
  await shows(full, "#verdict", "1 error");
  await full.getByRole("button", { name: "Copy link" }).click();
  await shows(full, "#notice", "too large for a link");
});

test("a file that fails to load is asked for again, and the rules are not blamed", async (t) => {
  for (const file of ["lexgen.wasm", "worker.js", "graphviz.js"]) {
    const page = await open(t, "", {}, (it) =>
      it.route(
        `**/${file}`,
        (route) => route.fulfill({ contentType: "text/javascript", body: "<" }),
        { times: 1 },
      ),
    );
    await shows(page, "#loading", "Trying again");
    assert.equal(await page.locator("#problems li").count(), 0);
    await shows(page, "#count", "10 tokens");
    await picture(page);
    assert.equal(await page.locator("#loading").textContent(), "");
  }
});

test("the page gives the dependency, and leads to the manual", async (t) => {
  const page = await open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByRole("button", { name: "Copy the dependency" }).click();
  await shows(page, "#notice", "copied");
  const line = await page.evaluate(() => navigator.clipboard.readText());
  assert.ok(readFileSync("../README.md", "utf8").includes(`\n${line}\n`), line);
  for (const [name, heading] of [
    ["Tutorial", "Tutorial"],
    ["Manual", "manual"],
    ["API", "Which rule wins"],
  ]) {
    const href = await page
      .getByRole("link", { name })
      .evaluate((it: HTMLAnchorElement) => it.href);
    assert.ok((await (await page.request.get(href)).text()).includes(heading ?? ""), name);
  }
});

// rustdoc checks paths but not anchors, and renames a heading whose id it uses itself.
test("each link to a heading of the manual finds it", () => {
  const root = pathToFileURL("dist/doc/lexgen/");
  const files = readdirSync(root, { recursive: true, encoding: "utf8" });
  let links = 0;
  for (const file of files.filter((it) => it.endsWith(".html"))) {
    const page = new URL(file, root);
    for (const [, href] of readFileSync(page, "utf8").matchAll(/<a href="([^":]*#[-\w]+)"/g)) {
      const target = new URL(href ?? "", page);
      if (!target.href.startsWith(root.href)) continue;
      const id = `id="${target.hash.slice(1)}"`;
      assert.ok(readFileSync(target, "utf8").includes(id), `${file} links to ${target.href}`);
      links += 1;
    }
  }
  assert.ok(links > 100);
});

test("a slip in the Rust is shown at its place, with the fix", async (t) => {
  const page = await open(t);
  const slips = [
    [lexer('\n#[regex("\\d+")] A'), /2:10 error: .*for a pattern, write/],
    [lexer('\n#[token("a)] A,\n#[token("b")] B'), /2:9 error: .*quote is missing/],
    [lexer('\n#[token("a"] A'), /2:12 error: .*does not match the `\(` on line 2/],
    ["[a-z]+", /error: .*needs an enum around it/],
    ["#[derive(Logos)] enum T {}", /1:10 error: written for logos/],
    [lexer('#[token("a")] A', '#[logos(skip " ")]'), /1:20 error: .*skip = /],
  ] as const;
  for (const [rules, problem] of slips) {
    await replace(page, "Rules", rules);
    await shows(page, "#problems", problem);
  }
});

test("markup in the rules, the text or a link stays text", async (t) => {
  const markup = "</text><img src=x onerror=alert(1)><script>alert(1)</script>&amp;]]>";
  const variants = `#[token("${markup}")] A, #[regex(r#"[<>&"'\\x00\\x{FFFF}]"#)] B`;
  const rules = lexer(variants, `#[lexer(reject("x", "${markup}"))]`);
  const page = await open(
    t,
    link({ rules, text: `${markup}x\0\ud800`, rule: markup, view: markup }),
  );
  await shows(page, "#tokens", `error: ${markup}`);
  await shows(page, "#trace", markup);
  assert.match(await picture(page), / A\./);
  await page.getByRole("tab", { name: "Report" }).click();
  await shows(page, "#view", "no errors");
  await replace(page, "Rules", lexer(`#[token("${markup}")] A, #[token("${markup}")] B`));
  await shows(page, "#problems", markup);
  assert.equal(await page.locator("main script, main img[src=x]").count(), 0);
});

test("of a huge text, the first tokens are shown", async (t) => {
  const page = await open(t, link({ rules: lexer('#[token("a")] A'), text: "a".repeat(60_000) }));
  await shows(page, "#count", "only the first 50,000 tokens");
});

test("a grammar that blows up gets its error", async (t) => {
  const page = await open(t, link({ rules: lexer(BLOWS_UP), text: "" }));
  await shows(page, "#problems", /error: .*50,?000/);
});

test("the page goes on while the compiler is busy, and after it has crashed", async (t) => {
  const rules = lexer(BLOWS_UP, "#[lexer(state_limit = 10000000)]");
  const page = await open(t, link({ rules, text: "" }));
  await replace(page, "Text", "ab");
  assert.equal(await page.locator("#verdict").textContent(), "compiling…");
  await replace(page, "Rules", lexer('#[token("ab")] Small'));
  await shows(page, "#trace", '= Small "ab"');

  await replace(page, "Rules", `const X: i8 = ${"- ".repeat(200_000)}1;`);
  await shows(page, "#problems", "the compiler has stopped");
  await replace(page, "Rules", lexer('#[token("ab")] Again'));
  await shows(page, "#trace", '= Again "ab"');
});

test("the keyboard reaches everything", async (t) => {
  const page = await open(t);
  await picture(page);
  const stops = [];
  for (let count = 0; count < 13; count++) {
    await page.keyboard.press("Tab");
    stops.push(await page.evaluate(() => document.activeElement?.closest("[id]")?.id));
  }
  assert.equal(
    stops.join(" "),
    "example share rules text tokens trace tab-minimal rule zoom-out zoom-in show-all show-path view",
  );
  await page.locator("#tokens").press("Home");
  await shows(page, "#trace", '= Name "index"');
  await page.keyboard.press("ArrowDown");
  await shows(page, "#trace", '= skip " "');
  await page.locator("#tab-minimal").press("End");
  await shows(page, "#view", "no errors");
});

test("it fits a phone, in light and in dark", async (t) => {
  const backgrounds = new Set();
  for (const colorScheme of ["light", "dark"] as const) {
    const page = await open(t, "", { colorScheme, viewport: { width: 360, height: 700 } });
    await page.getByLabel("Example").selectOption("Rust");
    await picture(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  assert.equal(backgrounds.size, 2);
});
