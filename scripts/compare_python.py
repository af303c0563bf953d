#!/usr/bin/env python3
"""Compares the Python example lexer with the `tokenize` module, on the standard library.

Needs Python 3.11 or older: later versions cut f-strings into several tokens.
"""

import subprocess
import sys
import sysconfig
import tokenize
from itertools import zip_longest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LEXER = ROOT / "target" / "release" / "examples" / "python"
# The two sides agree on which of these come where, but give them different extents.
LAYOUT = {"Newline", "Indent", "Dedent"}


def describe(kind: str, start: str, end: str) -> str:
    return kind if kind in LAYOUT else f"{kind} {start} {end}"


def theirs(path: Path) -> list[str]:
    tokens = []
    with path.open("rb") as file:
        for token in tokenize.tokenize(file.readline):
            kind = tokenize.tok_name[token.type].title()
            if kind == "Op":
                brackets = dict.fromkeys("([{", "Open") | dict.fromkeys(")]}", "Close")
                kind = brackets.get(token.string, "Operator")
            start, end = (f"{line}:{column + 1}" for line, column in (token.start, token.end))
            if kind not in ("Encoding", "Nl", "Endmarker"):
                tokens.append(describe(kind, start, end))
    return tokens


def difference(path: Path) -> str | None:
    try:
        expected = theirs(path)
    except (SyntaxError, UnicodeDecodeError, tokenize.TokenError) as error:
        return f"tokenize refuses it: {error}"
    run = subprocess.run([LEXER, path], capture_output=True, text=True, check=False)
    if run.returncode != 0:
        return f"lexgen refuses it: {run.stderr.strip()}"
    ours = [describe(*line.split()[:3]) for line in run.stdout.splitlines()]
    return next((f"lexgen {a}, tokenize {b}" for a, b in zip_longest(ours, expected) if a != b), None)


def main() -> int:
    if sys.version_info >= (3, 12):
        sys.exit(__doc__)
    subprocess.run(["cargo", "build", "-q", "--release", "--example", "python"], cwd=ROOT, check=True)
    library = Path(sysconfig.get_path("stdlib"))
    paths = [path for path in sorted(library.rglob("*.py")) if "site-packages" not in path.parts]
    differences = {path: found for path in paths if (found := difference(path))}
    for path, found in differences.items():
        print(f"{path.relative_to(library)}: {found}")
    print(f"{len(paths)} files compared, {len(differences)} differ")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
