"""JavaScript, against the spans of the tokens that acorn's parser reads in TypeScript's compiler."""

import json
import subprocess

from .common import WORK, Lexer, Token, byte_offsets, first_difference, report

# acorn counts in UTF-16, so each character beyond that is made one unit.
ACORN = r"""
const spans = [], text = require("fs").readFileSync(0, "utf8").replace(/[\u{10000}-\u{10FFFF}]/gu, "x");
require("acorn").parse(text, { ecmaVersion: "latest", onToken: (it) => spans.push([it.start, it.end]) });
console.log(JSON.stringify(spans));
"""


def compare() -> bool:
    subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--prefix", WORK, "acorn@8.15.0", "typescript@5.9.3"], check=True)
    ours = Lexer("javascript")

    def judge(text: str) -> str | None:
        run = subprocess.run(["node", "-e", ACORN], cwd=WORK, input=text.encode(), capture_output=True, check=True)
        offsets = byte_offsets(text)
        # It has an empty token for the end, and for each empty piece of a template.
        expected = (Token("", offsets[start], offsets[end]) for start, end in json.loads(run.stdout) if start < end)
        return first_difference(text, (it._replace(kind="") for it in ours(text)), expected)

    path = WORK / "node_modules" / "typescript" / "lib" / "typescript.js"
    return report("JavaScript", judge, [path.read_bytes().decode()])
