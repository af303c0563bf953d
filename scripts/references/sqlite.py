"""SQL, against the tokenizer in SQLite's amalgamation. Mistakes must be the same too."""

import ctypes
import subprocess
from collections.abc import Iterator
from pathlib import Path

from .common import (
    ROOT,
    WORK,
    Lexer,
    Token,
    crates,
    first_difference,
    report_with_mutants,
    texts_of,
)

# The tokenizer is private, so this is compiled as a part of the amalgamation.
SHIM = """
#include "sqlite3.c"
const char *next_token(const unsigned char *text, long start, long *end) {
    int type;
    *end = start + sqlite3GetToken(text + start, &type);
    switch (type) {
    case TK_SPACE: case TK_COMMENT: return "";
    case TK_ILLEGAL: return "error";
    case TK_ID: return "Ident";
    case TK_INTEGER: case TK_FLOAT: case TK_QNUMBER: return "Number";
    case TK_STRING: return "Str";
    case TK_BLOB: return "Blob";
    case TK_VARIABLE: return "Param";
    default: return "literal";
    }
}
"""
CLASSES = {"Ident": "Ident", "QuotedIdent": "Ident", "Number": "Number", "Str": "Str", "Blob": "Blob", "Param": "Param"}
PIECES = str.split(r"""' ' '' " ` [ ] ( ) x' X 0 1 0x a f g e E + - . _ $ @ : :: # ? -- /* */ * / ! = < > | -> é \ ^ {""")
PIECES += [" ", "\n", "\r", "\t", "\x0b", "\x0c", "\ufeff"]


def build(amalgamation: Path) -> ctypes.CDLL:
    library = WORK / f"{amalgamation.parent.name}.so"
    if not library.exists():
        command = ["cc", "-shared", "-fPIC", "-I", str(amalgamation), "-o", str(library), "-x", "c", "-"]
        subprocess.run(command, input=SHIM, text=True, check=True)
    return ctypes.CDLL(str(library))


def keywords(sqlite: ctypes.CDLL) -> Iterator[str]:
    for index in range(sqlite.sqlite3_keyword_count()):
        name, length = ctypes.c_void_p(), ctypes.c_int()
        sqlite.sqlite3_keyword_name(index, ctypes.byref(name), ctypes.byref(length))
        yield ctypes.string_at(name, length.value).decode()


def tokens(sqlite: ctypes.CDLL, text: bytes) -> Iterator[Token]:
    end = ctypes.c_long()
    while (start := end.value) < len(text):
        if kind := sqlite.next_token(text, ctypes.c_long(start), ctypes.byref(end)):
            yield Token(kind.decode(), start, end.value)


def compare() -> bool:
    packages, ours = crates(ROOT / "benches"), Lexer("sql")
    sqlite = build(packages["libsqlite3-sys"] / "sqlite3")
    sqlite.next_token.restype = ctypes.c_char_p

    def judge(text: str) -> str | None:
        found = (Token("error" if it.is_flawed else CLASSES.get(it.kind, "literal"), it.start, it.end) for it in ours(text))
        return first_difference(text, found, tokens(sqlite, text.encode()))

    # The SQL of other databases is full of what SQLite refuses.
    texts = texts_of(path for name in ("sea-schema", "pg_parse") for path in packages[name].rglob("*.sql"))
    return report_with_mutants("SQLite", judge, [*texts, " ".join(keywords(sqlite))], PIECES)
