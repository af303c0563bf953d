// An exported grammar gives each token its scope.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { brotliDecompressSync } from "node:zlib";

import { ROOT, editorFor, lexgen, run } from "./editor.js";

/** How many characters of each input are read. `LENGTH=Infinity` reads all. */
const LENGTH = Number(process.env.LENGTH ?? 300_000);

interface Token {
  kind: string | null;
  text: string;
  start: number;
  end: number;
}

const manifest = `--manifest-path=${ROOT}/benches/Cargo.toml`;
const metadata = JSON.parse(run("cargo", ["metadata", "--format-version=1", manifest]));

/** The files in a folder of one of the benchmarks' packages, joined. */
function files(name: string, folder: string, suffix: string): string {
  const found = metadata.packages.findLast((it: { name: string }) => it.name === name);
  const path = join(dirname(found.manifest_path), folder);
  const names = readdirSync(path).filter((it) => it.endsWith(suffix));
  return names
    .sort()
    .map((it) => readFileSync(join(path, it)))
    .map((it) => (suffix.endsWith(".br") ? brotliDecompressSync(it) : it).toString())
    .join("\n");
}

function expectedScope({ kind, text }: Token): string {
  if (/^(Ident|Name|Lifetime)$/.test(kind ?? "")) return "variable";
  if (/Str|Char|Quoted|Blob/.test(kind ?? "") && /["'`[]/.test(text)) return "string";
  if (/Comment/.test(kind ?? "")) return "comment";
  if (/^-?\.?[0-9]/.test(text)) return "constant.numeric";
  if (/^\w/.test(text)) return "keyword.other";
  return /^[()[\]{},;.:]$/.test(text) ? "punctuation" : "keyword.operator";
}

function tokensOf(rules: string, text: string): Token[] {
  const lines = lexgen(["tokens", rules, "--json"], text).trimEnd().split("\n");
  return lines.map((it) => JSON.parse(it) as Token).filter((it) => it.kind !== null);
}

const REAL_FILES = {
  c: () =>
    files("libsqlite3-sys", "sqlite3", "sqlite3.c").replace(/^[^]*?Begin file btree\.c/, "/*"),
  json: () => files("facet-json-classics", "fixtures", "twitter.json.br"),
  lua: () => files("luajit-src", "luajit2/dynasm", ".lua"),
  rust: () => files("syn", "src", ".rs"),
  sql: () =>
    files("sea-schema", "tests/sakila/postgres", "schema.sql") +
    files("pg_parse", "lib/libpg_query/test/sql/postgres_regress", "s.sql"),
};

for (const [language, read] of Object.entries(REAL_FILES)) {
  test(`the tokens of real ${language} get their scopes`, async (context) => {
    const [rules, text] = [`${ROOT}/examples/languages/${language}.rs`, read().slice(0, LENGTH)];
    const scopes = (await editorFor(rules))(text);
    const tokens = tokensOf(rules, text).filter((it) => it.kind !== "Param");
    const wrong = tokens.filter((token) => {
      const expected = expectedScope(token);
      return scopes
        .slice(token.start, token.end)
        .some((it) => it !== "\n" && !it.startsWith(expected));
    });
    context.diagnostic(`${wrong.length} of ${tokens.length} are wrong`);
    assert.ok(tokens.length > 1000);
    assert.ok(wrong.length <= tokens.length / 1000, JSON.stringify(wrong.slice(0, 5)));
  });
}

/** In each of `cases`, the second text has the first letter of each character's scope, or a space. */
async function check(rules: string, cases: [string, string][]): Promise<void> {
  const editor = await editorFor(rules);
  for (const [text, expected] of cases) {
    const letters = editor(text).map((scope) => scope[0] ?? " ");
    assert.equal(letters.join("").slice(0, -1), expected, text);
  }
}

test("the longest match wins, with its tests and anchors", () =>
  check("rules.rs", [
    ["if iffy 1..2 1. 1.5", "kk vvvv noon nn nnn"],
    ["#a b#a", "hh v v"],
    ["\\A$1(?", "llllll"],
    ["f(x) g", "fpvp v"],
  ]));

test("closers, modes and tokens of several lines are regions", () =>
  check("rules.rs", [
    ["/* /* */\n*/ a", "cccccccc\ncc v"],
    ["<<E\nE a\nE\na", "sss\nsss\ns\nv"],
    ["'a\\'\n'x b", "ssss\nss v"],
    ['"a\n\n""b" c', "ss\n\nssss v"],
    ["`a${b `c`}d` e", "ttppv tttptt v"],
    ["@a b;c", "mmmmmv"],
  ]));
