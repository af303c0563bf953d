"""PostgreSQL, against the spans of pglast's scanner, on PostgreSQL's regression tests."""

import importlib
import re

from .common import (
    ROOT,
    Lexer,
    Token,
    byte_offsets,
    crates,
    first_difference,
    report_with_mutants,
    texts_of,
)

PGLAST = "pglast==7.25"
# What the scanner refuses, and the example leaves to a parser.
FOR_THE_PARSER = re.compile("Unicode|surrogate|byte sequence|too long|too large")
# Unlike PostgreSQL, pglast allows a name right after a parameter, and joins no strings across a comment.
ONLY_IN_PGLAST = re.compile(rb"(?s)\$[0-9]+[^0-9]|[A-Za-z&]*'.*'\s*--[^\n]*\n.*'")
PIECES = [*str.split(r"""' ' '' " e' u& b' x' \ $ $$ $a$ $1 0 1 0x 0b _ . .. e + - -- /* */ * / < = @ : a é"""), " ", "\n"]


def compare() -> bool:
    ours, pglast = Lexer("postgresql"), importlib.import_module("pglast.parser")

    def judge(text: str) -> str | None:
        found, offsets = ours(text), byte_offsets(text)
        source = text.encode()
        if any(ONLY_IN_PGLAST.match(source, it.start, it.end) for it in found):
            return None
        try:
            expected = [Token("", offsets[it.start], offsets[it.end + 1]) for it in pglast.scan(text)]
        except pglast.ParseError as error:
            is_known = any(it.is_flawed for it in found) or FOR_THE_PARSER.search(str(error))
            return None if is_known else f"only pglast finds {error}"
        return first_difference(text, (it._replace(kind="") for it in found), expected)

    return report_with_mutants("PostgreSQL", judge, texts_of(crates(ROOT / "benches")["pg_parse"].rglob("*.sql")), PIECES)
