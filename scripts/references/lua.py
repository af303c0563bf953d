"""Compares the Lua examples with Debian's Lua 5.4, on real files and on mutated ones.

The example `lua_values` writes a file again from the values of its tokens. Lua must compile both
texts to the same bytecode, or refuse both. Where the lexer finds a mistake, Lua must refuse the file.
The example `lua_parser` must accept just the files that Lua does.
"""

import random
import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from .common import ROOT

WORK = ROOT / "target" / "lua"
LEXER = ROOT / "target" / "release" / "examples" / "lua_values"
PARSER = LEXER.with_name("lua_parser")
PACKAGES = ["nmap-common", "luarocks", "lua-penlight", "neovim-runtime"]
MUTANTS = 20_000
PIECES = str.split(r"""\ \z \x \x4 \u{ \u{7FFFFFFF} \u{80000000} \255 \256 \0 " ' [[ ]] [=[ ]=] -- --[[ . .. e E- 0x p+ P 9 f
99999999999999999999 ffffffffffffffff _ é""") + [" ", "\n", "\r\n", "\\\n", "\\\r\n", "\0"]
LITERALS = [r'"a\65\x41\u{41}"', "'a'", "[[a]]", "[=[\na]=]", "12", "1.5e3", "0x1F", "0x1.8p1", "--[[a]]1"]
PHRASES = str.split("""( ) { } [ ] , ; = . : ... - ~ .. x 1 "s" end do then else elseif until repeat while for in if function local
return break not <const> <close> ::a:: ::continue::""") + ["goto a", "goto continue", "local x", ""]
WORD = re.compile(rb"\w+|\S")


def real_files() -> list[Path]:
    if not shutil.which("luac5.4"):
        subprocess.run(["apt-get", "install", "--yes", "lua5.4"], check=True)
    if not (WORK / "usr").exists():
        WORK.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "download", *PACKAGES], cwd=WORK, check=True)
        for package in WORK.glob("*.deb"):
            subprocess.run(["dpkg", "--extract", package, WORK], check=True)
    paths = sorted((WORK / "usr").rglob("*"))
    return [path for path in paths if path.suffix in (".lua", ".nse") and path.is_file()]


def bytecode(source: bytes) -> bytes | None:
    run = subprocess.run(["luac5.4", "-s", "-o", "-", "-"], input=source, capture_output=True, check=False)
    return run.stdout if run.returncode == 0 else None


def difference(path: Path) -> tuple[str | None, bool]:
    """What differs, and whether Lua takes the file."""
    expected = bytecode(path.read_bytes())
    run = subprocess.run([LEXER, path], capture_output=True, check=False)
    if run.returncode != 0:
        return (run.stderr.decode().splitlines()[0] if expected else None), bool(expected)
    return (None if bytecode(run.stdout) == expected else "the bytecode differs"), bool(expected)


def mutant(rng: random.Random) -> str:
    text = rng.choice(LITERALS)
    for _ in range(rng.randint(1, 3)):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(PIECES) + text[at + rng.randint(0, 1) :]
    return f"return {text}"


def disagreement(path: Path) -> tuple[str | None, bool]:
    """The same for the parser."""
    lua, ours = (subprocess.run([*command, path], capture_output=True, check=False) for command in (["luac5.4", "-p"], [PARSER]))
    message = (lua.stderr + ours.stderr).decode(errors="replace").partition("\n")[0]
    return (None if lua.returncode == ours.returncode else message or "it has crashed"), lua.returncode == 0


def mutated_file(text: bytes, rng: random.Random) -> bytes:
    """`text` with a word or two inserted, replaced or dropped."""
    for _ in range(rng.randint(1, 2)):
        start, end = rng.choice([word.span() for word in WORD.finditer(text)] or [(0, 0)])
        text = text[:start] + f" {rng.choice(PHRASES)} ".encode() + text[rng.choice([start, end]) :]
    return text


def report(title: str, judge: Callable[[Path], tuple[str | None, bool]], files: list[Path], mutants: set[bytes]) -> bool:
    """Prints what `judge` finds, and tells whether all agree."""
    results = {str(path.relative_to(WORK)): judge(path) for path in files}
    scratch = WORK / "mutant.lua"
    for index, text in enumerate(sorted(mutants)):
        scratch.write_bytes(text)
        result = judge(scratch)
        name = f"mutant-{title}-{index}.lua"
        results[name] = result
        if result[0]:
            scratch.rename(WORK / name)
    differences = {name: found for name, (found, _) in results.items() if found}
    for name, found in differences.items():
        print(f"{WORK / name}: {found}")
    valid = sum(is_valid for _, is_valid in results.values())
    print(f"Lua, {title}: {len(files)} files and {len(mutants)} mutants, of which Lua takes {valid}: {len(differences)} differ")
    return not differences


def compare() -> bool:
    examples = ["--example", "lua_values", "--example", "lua_parser"]
    subprocess.run(["cargo", "build", "-q", "--release", *examples], cwd=ROOT, check=True)
    files, rng = real_files(), random.Random(1)
    # Outside ASCII, a mutation could split a character, and so make a file that is no text.
    texts = [text for text in map(Path.read_bytes, files) if len(text) < 20_000 and text.isascii()]
    literals = {mutant(rng).encode() for _ in range(MUTANTS)}
    programs = {mutated_file(rng.choice(texts), rng) for _ in range(MUTANTS)}
    verdicts = [report("values", difference, files, literals), report("parser", disagreement, files, programs)]
    return all(verdicts)
