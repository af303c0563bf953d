"""Rust, against rustc's lexer, on the sources of some crates. Mistakes must be the same too."""

import re
from collections.abc import Iterator

from .common import (
    HANDWRITTEN,
    Lexer,
    Token,
    crates,
    first_difference,
    report_with_mutants,
    texts_of,
)

CLASSES = {"Lifetime": "lifetime", "Char": "character", "Str": "string", "RawStr": "raw string", "Int": "integer"}
CLASSES |= {"Float": "float", "DocComment": "doc comment", "error": "error"}
PIECES = str.split(r"""' ' ' " " \ \' \" # # ## #! [ r r# br c cr b b' k# // /// //! /* /** /*! */ * / 0 1 9 0x 0b 0o _ . .. e E + -
a f g é · ℹ 😀 € 'a 'r# <- >>=""") + [" ", "\n", "\n", "\r", "\0", "\u0085"]


def in_rustc_terms(text: bytes, tokens: list[Token]) -> Iterator[Token]:
    """rustc's lexer has no keywords, and no operators of several characters."""
    for token in tokens:
        if token.kind in CLASSES:
            yield token._replace(kind=CLASSES[token.kind])
        elif token.kind == "Ident" or text[token.start : token.end].isalpha():
            yield token._replace(kind="word")
        else:
            yield from (Token("punctuation", at, at + 1) for at in range(token.start, token.end))


def compare() -> bool:
    ours, theirs = Lexer("rust"), Lexer("rustc")

    def judge(text: str) -> str | None:
        if re.search(r"'[\w·]*[ℹ😀][\w·😀]*#", text):
            # rustc's lexer reports the prefix of such a lifetime, and leaves its emoji to the parser.
            return None
        kept = (it for it in theirs(text) if it.kind not in ("whitespace", "comment") or it.is_flawed)
        expected = (it._replace(kind="error") if it.kind == "comment" else it for it in kept)
        return first_difference(text, in_rustc_terms(text.encode(), ours(text)), expected)

    paths = (path for crate in crates(HANDWRITTEN).values() for path in crate.rglob("*.rs") if path.stat().st_size < 100_000)
    return report_with_mutants("Rust", judge, texts_of(paths), PIECES)
