"""TOML, against `toml_parser`, on the manifests and lock files of some crates."""

from .common import (
    HANDWRITTEN,
    Lexer,
    Token,
    crates,
    first_difference,
    report_with_mutants,
    texts_of,
)

NAMES = {"MlBasicString": "LongBasicString", "MlLiteralString": "LongLiteralString"}
NAMES |= {"LeftSquareBracket": "OpenBracket", "RightSquareBracket": "CloseBracket"}
NAMES |= {"LeftCurlyBracket": "OpenBrace", "RightCurlyBracket": "CloseBrace"}
PIECES = ['"', '"', '"""', "'", "'", "'''", "\\", '\\"', "\n", "\r", "\r\n", " ", "\t", "\0", "\ufeff", *"#.=,[]{}a1é"]


def compare() -> bool:
    ours, theirs = Lexer("toml"), Lexer("toml_parser")

    def judge(text: str) -> str | None:
        # Its lexer notes no mistakes, and ends with an empty token.
        expected = (it._replace(kind=NAMES.get(it.kind, it.kind)) for it in theirs(text)[:-1])
        return first_difference(text, (Token(*it[:3]) for it in ours(text)), expected)

    patterns = ("*.toml", "*.toml.orig", "Cargo.lock")
    paths = (path for crate in crates(HANDWRITTEN).values() for pattern in patterns for path in crate.rglob(pattern))
    return report_with_mutants("TOML", judge, texts_of(paths), PIECES)
