#!/usr/bin/env python3
"""Compares the spans of two example lexers with those of a reference, on real code from packages.

JavaScript: the tokens that acorn's parser reads in TypeScript's compiler. Needs Node.js and npm.
PostgreSQL: those of pglast's scanner in the SQL files of its own source package. Needs pip.
"""

import json
import re
import subprocess
import sys
import tarfile
from collections.abc import Iterable, Iterator
from itertools import accumulate, zip_longest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "references"
LEXER = ROOT / "target" / "release" / "examples" / "tokenize"
PGLAST = "pglast==7.25"
# Both print a JSON list of spans. acorn counts in UTF-16, and pglast in characters.
ACORN = """
const spans = [], text = require("fs").readFileSync(process.argv[1], "utf8");
require("acorn").parse(text, { ecmaVersion: "latest", onToken: (it) => spans.push([it.start, it.end]) });
console.log(JSON.stringify(spans));
"""
SCAN = """
import json, sys, pglast.parser
tokens = pglast.parser.scan(open(sys.argv[1], encoding="utf-8", newline="").read())
print(json.dumps([[token.start, token.end + 1] for token in tokens]))
"""

Span = tuple[int, int]


def run(*command: str | Path, check: bool = True) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=WORK, capture_output=True, text=True, check=check)


def in_bytes(spans: Iterable[Span], widths: Iterable[int]) -> list[Span]:
    """`widths` are the bytes of each unit that the spans count. Empty spans are left out."""
    offsets = list(accumulate(widths, initial=0))
    return [(offsets[start], offsets[end]) for start, end in spans if start < end]


def utf16_widths(text: str) -> Iterator[int]:
    for width in (len(character.encode()) for character in text):
        yield from (2, 2) if width == 4 else (width,)


def differs(path: Path, expected: list[Span]) -> bool:
    printed = run(LEXER, path, check=False).stdout
    ours = [(int(a), int(b)) for a, b in re.findall(r"^\S+\t\w+\t(\d+)\.\.(\d+)", printed, re.MULTILINE)]
    pair = next(((a, b) for a, b in zip_longest(ours, expected) if a != b), None)
    if pair:
        print(f"{path.name}: lexgen {pair[0]}, the reference {pair[1]}")
    return pair is not None


def javascript() -> int:
    run("npm", "install", "--ignore-scripts", "--prefix", ".", "acorn@8.15.0", "typescript@5.9.3")
    path = WORK / "node_modules" / "typescript" / "lib" / "typescript.js"
    spans = json.loads(run("node", "-e", ACORN, path).stdout)
    expected = in_bytes(spans, utf16_widths(path.read_bytes().decode()))
    failures = int(differs(path, expected))
    print(f"JavaScript: {len(expected)} tokens in 1 file, {failures} differ")
    return failures


def sql_files() -> Iterator[tuple[str, str]]:
    run("venv/bin/pip", "download", "--no-deps", "--no-binary", "pglast", PGLAST)
    with tarfile.open(next(WORK.glob("pglast-*.tar.gz"))) as archive:
        for member in archive:
            if member.name.endswith(".sql") and (file := archive.extractfile(member)):
                yield Path(member.name).stem, file.read().decode(errors="replace")


def postgresql() -> int:
    run(sys.executable, "-m", "venv", "venv")
    run("venv/bin/pip", "install", PGLAST)
    files = tokens = refused = failures = 0
    for name, text in sql_files():
        path = WORK / f"{name}.pgsql"
        path.write_bytes(text.encode())
        scan = run("venv/bin/python", "-c", SCAN, path, check=False)
        if scan.returncode != 0:
            refused += 1
            continue
        expected = in_bytes(json.loads(scan.stdout), (len(it.encode()) for it in text))
        files, tokens, failures = files + 1, tokens + len(expected), failures + differs(path, expected)
    print(f"PostgreSQL: {tokens} tokens in {files} files, {failures} differ; pglast refuses {refused} more")
    return failures


def main() -> int:
    WORK.mkdir(parents=True, exist_ok=True)
    run("cargo", "build", "--release", "--example", "tokenize")
    return 1 if javascript() + postgresql() else 0


if __name__ == "__main__":
    sys.exit(main())
