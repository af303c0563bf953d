import c from "../../examples/languages/c.rs";
import javascript from "../../examples/languages/javascript.rs";
import json from "../../examples/languages/json.rs";
import lua from "../../examples/languages/lua.rs";
import postgresql from "../../examples/languages/postgresql.rs";
import python from "../../examples/languages/python.rs";
import rust from "../../examples/languages/rust.rs";
import sql from "../../examples/languages/sql.rs";
import toml from "../../examples/languages/toml.rs";
import starter from "../samples/starter.rs";
import cText from "../samples/c.txt";
import javascriptText from "../samples/javascript.txt";
import jsonText from "../samples/json.txt";
import luaText from "../samples/lua.txt";
import postgresqlText from "../samples/postgresql.txt";
import pythonText from "../samples/python.txt";
import rustText from "../samples/rust.txt";
import sqlText from "../samples/sql.txt";
import starterText from "../samples/starter.txt";
import tomlText from "../samples/toml.txt";
import type { State } from "./state";

function example(rules: string, text: string, cursor = 0): State {
  return { rules, text, flags: [], cursor, view: "minimal", rule: null };
}

export const STARTER = example(starter, starterText, starterText.indexOf("1.."));

export const EXAMPLES = new Map([
  ["Starter", STARTER],
  ["C", example(c, cText)],
  ["JavaScript", example(javascript, javascriptText)],
  ["JSON", example(json, jsonText)],
  ["Lua", example(lua, luaText)],
  ["PostgreSQL", example(postgresql, postgresqlText)],
  ["Python", example(python, pythonText)],
  ["Rust", example(rust, rustText)],
  ["SQL", example(sql, sqlText)],
  ["TOML", example(toml, tomlText)],
]);
