"""Python, against the module `tokenize`, on the standard library and the tests of another.

`tokenize` gives up at a mistake, and lets some pass that the compiler refuses. So the tokens are compared
up to the first mistake, and the example may find one only in a text that Python cannot compile.
"""

import io
import re
import sysconfig
import tokenize
import warnings
from collections.abc import Iterable
from itertools import accumulate, takewhile
from pathlib import Path

from .common import (
    HANDWRITTEN,
    Lexer,
    Token,
    byte_offsets,
    crates,
    first_difference,
    report_with_mutants,
    texts_of,
)

# The two sides agree on which of these come where, but give them different extents.
LAYOUT = {"Newline", "Indent", "Dedent"}
BRACKETS = dict.fromkeys("([{", "Open") | dict.fromkeys(")]}", "Close")
# What `tokenize` refuses, and the example leaves to a parser.
FOR_THE_PARSER = re.compile("multi-line statement|unmatched|does not match|format spec|nested too deeply|are incompatible|expecting '}'")
PIECES = str.split(r"""' ' " " ''' f' f" rf' f''' t" Rt' b' { { } } {{ }} : := ! !r = ( ) [ ] # \ \N \N{DASH} 0 1 9 0x 0b 0o _ . e + j a é""")
PIECES += ['"""', 'f"""', " ", "\n", "\r\n", "\\\n", "\x0c"]


def reference(text: str) -> tuple[list[Token], str | None]:
    """The tokens up to any mistake, and that."""
    tokens, offsets = [], byte_offsets(text)
    lines = list(accumulate((len(line) + 1 for line in text.split("\n")), initial=0))
    try:
        for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
            kind = re.sub("^[FT]string_", "String", tokenize.tok_name[token.type].title())
            kind = BRACKETS.get(token.string, "Operator") if kind == "Op" else kind
            if kind in LAYOUT:
                tokens.append(Token(kind, 0, 0))
            elif kind not in ("Nl", "Endmarker"):
                start, end = (offsets[lines[line - 1] + column] for line, column in (token.start, token.end))
                tokens.append(Token(kind, start, end))
    except (SyntaxError, tokenize.TokenError) as error:
        return tokens, str(error)
    return tokens, None


def without_middles(tokens: Iterable[Token]) -> list[Token]:
    """The two cut the text of an f-string at different places. The tokens around it show where it lies."""
    return [Token(it.kind, 0, 0) if it.kind in LAYOUT else it for it in tokens if it.kind != "StringMiddle"]


def compiles(text: str) -> bool:
    try:
        compile(text, "", "exec")
    except SyntaxError:
        return False
    return True


def compare() -> bool:
    lexer = Lexer("python")
    warnings.simplefilter("ignore")

    def judge(text: str) -> str | None:
        text = text.removeprefix("\ufeff")
        if re.search("\r(?!\n)", text):
            # The compiler takes that for a line break, as the example does, and `tokenize` does not.
            return None
        found, (expected, mistake) = lexer(text), reference(text)
        flaw = next((it for it in found if it.is_flawed), None)
        ours, theirs = without_middles(takewhile(lambda it: not it.is_flawed, found)), without_middles(expected)
        if not flaw and not mistake:
            return first_difference(text, ours, theirs)
        if flaw and compiles(text):
            return f"lexgen refuses {flaw}"
        if not flaw and not FOR_THE_PARSER.search(mistake or ""):
            return f"only tokenize finds {mistake}"
        # The last tokens may be parts of the mistake.
        end = max(min(len(ours), len(theirs)) - 1, 0)
        return first_difference(text, ours[:end], theirs[:end])

    folders = [Path(sysconfig.get_path("stdlib")), crates(HANDWRITTEN)["rustpython-pylib"] / "Lib" / "test"]
    return report_with_mutants("Python", judge, texts_of(path for it in folders for path in it.rglob("*.py")), PIECES)
