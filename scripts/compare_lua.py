#!/usr/bin/env python3
"""Compares the Lua example lexer with Debian's Lua 5.4, on real files and on mutated ones.

The example `lua_values` writes a file again from the values of its tokens. Lua must compile both
texts to the same bytecode, or refuse both. Where the lexer finds a mistake, Lua must refuse the file.
"""

import random
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "lua"
LEXER = ROOT / "target" / "release" / "examples" / "lua_values"
PACKAGES = ["nmap-common", "luarocks", "lua-penlight", "neovim-runtime"]
MUTANTS = 20_000
PIECES = r"""\ \z \x \x4 \u{ \u{7FFFFFFF} \u{80000000} \255 \256 \0 " ' [[ ]] [=[ ]=] -- --[[ . .. e E- 0x p+ P 9 f
99999999999999999999 ffffffffffffffff _ é""".split() + [" ", "\n", "\r\n", "\\\n", "\\\r\n", "\0"]
LITERALS = [r'"a\65\x41\u{41}"', "'a'", "[[a]]", "[=[\na]=]", "12", "1.5e3", "0x1F", "0x1.8p1", "--[[a]]1"]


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


def main() -> int:
    subprocess.run(["cargo", "build", "-q", "--release", "--example", "lua_values"], cwd=ROOT, check=True)
    results = {str(path.relative_to(WORK)): difference(path) for path in real_files()}
    files, rng, scratch = len(results), random.Random(1), WORK / "mutant.lua"
    for text in {mutant(rng) for _ in range(MUTANTS)}:
        scratch.write_bytes(text.encode())
        results[repr(text)] = difference(scratch)
    differences = {name: found for name, (found, _) in results.items() if found}
    for name, found in differences.items():
        print(f"{name}: {found}")
    valid = sum(is_valid for _, is_valid in results.values())
    print(f"{files} files and {len(results) - files} mutants, of which Lua takes {valid}: {len(differences)} differ")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
