"""C23, against libclang's tokens, on the system's headers and sqlite3.c, also with splices put in."""

import ctypes
import random
import re
from collections.abc import Iterator
from pathlib import Path

from .common import (
    ENVIRONMENT,
    ROOT,
    Lexer,
    Token,
    crates,
    first_difference,
    mutants,
    report,
    texts_of,
)

# In the order of libclang's numbers. It calls a stray character or an unfinished literal punctuation.
KINDS = ["punctuation", "keyword", "identifier", "literal", "comment"]
LITERALS = {"IntLiteral", "FloatLiteral", "StringLiteral", "CharLiteral", "PreprocessingNumber"}
SPLICE = rb"\\[ \t\v\f]*(?:\r\n?|\n)"
SPLICES = ["\\\n", "\\\n", "\\\r\n", "\\ \n", "\\\n\\\n"]
PIECES = str.split(r"""' ' " " \ u8 u L 0 1 9 0x 0b . .. e E p + - _ a f wb / // /* */ * < > : % %: # = & | ! é \u00e9 @ int""")
PIECES += [" ", "\n", "\r\n", *SPLICES]
# Only Clang takes `\n\r` for one line break, and it checks what a `\u` stands for.
LEFT_OUT = re.compile(r"\\ *\n\r|\\u(?!00e9)[0-9a-fA-F]{4}")
KEYWORDS = """alignas alignof auto bool break case char const constexpr continue default do double else enum extern false float
for goto if inline int long nullptr register restrict return short signed sizeof static static_assert struct switch thread_local
true typedef typeof typeof_unqual union unsigned void volatile while _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Decimal128
_Decimal32 _Decimal64 _Generic _Imaginary _Noreturn _Static_assert _Thread_local"""
# It reads no headers, and skips the bodies of functions.
ONLY_THIS_FILE = 0x400 | 0x40


class Location(ctypes.Structure):
    _fields_ = (("pointers", ctypes.c_void_p * 2), ("number", ctypes.c_uint))


class Range(ctypes.Structure):
    _fields_ = (("pointers", ctypes.c_void_p * 2), ("start", ctypes.c_uint), ("end", ctypes.c_uint))


class ClangToken(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint), ("start", ctypes.c_uint), ("length", ctypes.c_uint), ("_", ctypes.c_uint), ("data", ctypes.c_void_p))


class UnsavedFile(ctypes.Structure):
    _fields_ = (("name", ctypes.c_char_p), ("text", ctypes.c_char_p), ("length", ctypes.c_ulong))


class Clang:
    def __init__(self) -> None:
        self.library = library = ctypes.CDLL(str(ENVIRONMENT / "lib" / "libclang.so.13"))
        for name in ("createIndex", "parseTranslationUnit", "getFile"):
            getattr(library, f"clang_{name}").restype = ctypes.c_void_p
        library.clang_getLocationForOffset.restype, library.clang_getRange.restype = Location, Range
        self.index = ctypes.c_void_p(library.clang_createIndex(0, 0))

    def tokens(self, text: bytes) -> list[Token]:
        library, file = self.library, UnsavedFile(b"a.c", text, len(text))
        arguments = (ctypes.c_char_p * 3)(b"-std=c23", b"-undef", b"-w")
        parsed = library.clang_parseTranslationUnit(self.index, file.name, arguments, 3, ctypes.byref(file), 1, ONLY_THIS_FILE)
        unit = ctypes.c_void_p(parsed)
        handle = ctypes.c_void_p(library.clang_getFile(unit, file.name))
        first, last = (library.clang_getLocationForOffset(unit, handle, at) for at in (0, len(text)))
        found, count = ctypes.POINTER(ClangToken)(), ctypes.c_uint()
        library.clang_tokenize(unit, library.clang_getRange(first, last), ctypes.byref(found), ctypes.byref(count))
        spans = ((it.kind, it.start - first.number, it.length) for it in found[: count.value])
        tokens = [Token(KINDS[kind], start, start + length) for kind, start, length in spans]
        library.clang_disposeTokens(unit, found, count)
        library.clang_disposeTranslationUnit(unit)
        return tokens


def trimmed(text: bytes, tokens: list[Token]) -> Iterator[Token]:
    """Clang counts the splices before a token as a part of it, and has more keywords that start with `_`."""
    splices, standard = re.compile(b"(?:" + SPLICE + b")*"), KEYWORDS.encode().split()
    for kind, start, end, _ in tokens:
        before = splices.match(text, start, end)
        if kind == "keyword" and re.sub(SPLICE, b"", text[start:end]) not in standard:
            kind = "identifier"
        if kind != "comment" and before and before.end() < end:
            yield Token(kind, before.end(), end)


def in_clang_terms(text: bytes, token: Token) -> Token:
    kind = "literal" if token.kind in LITERALS else "keyword" if re.match(rb"\w", text[token.start : token.start + 1]) else "punctuation"
    return Token("punctuation" if token.is_flawed else "identifier" if token.kind == "Ident" else kind, token.start, token.end)


def with_splices(text: str, rng: random.Random) -> str:
    cuts = sorted(rng.sample(range(len(text)), len(text) // 12))
    return "".join(text[a:b] + rng.choice(SPLICES) for a, b in zip([0, *cuts], [*cuts, len(text)], strict=True))


def compare() -> bool:
    ours, clang = Lexer("c"), Clang()

    def judge(text: str) -> str | None:
        source = text.encode()
        # Clang has no token for a comment that is never closed.
        found = (it for it in ours(text) if not (it.is_flawed and source.startswith(b"/", it.start)))
        return first_difference(text, (in_clang_terms(source, it) for it in found), trimmed(source, clang.tokens(source)))

    amalgamation = crates(ROOT / "benches")["libsqlite3-sys"] / "sqlite3" / "sqlite3.c"
    folders = [Path("/usr/include", it) for it in ("", "linux", "x86_64-linux-gnu/bits", "x86_64-linux-gnu/sys")]
    texts, rng = [*texts_of([amalgamation, *(path for it in folders for path in it.glob("*.h"))]), KEYWORDS], random.Random(1)
    return all([
        report("C", judge, texts),
        report("C, with splices", judge, (with_splices(text, rng) for text in texts)),
        report("C, mutated", judge, (it for it in mutants(texts, PIECES, 20_000) if not LEFT_OUT.search(it + re.sub(SPLICE.decode(), "", it)))),
    ])
