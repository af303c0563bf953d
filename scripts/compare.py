#!/usr/bin/env python3
"""Compares the example lexers with the tokenizers of their languages, on real files and on mutated ones.

Usage: scripts/compare.py [LANGUAGE…]

It needs Debian, with cargo, npm and micromamba, and installs the rest into target/references.
"""

import os
import subprocess
import sys
from collections.abc import Callable

from references import c, javascript, json, lua, postgresql, python, rust, sqlite, toml
from references.common import ENVIRONMENT, HANDWRITTEN, WORK

LANGUAGES: dict[str, Callable[[], bool]] = {
    "c": c.compare,
    "javascript": javascript.compare,
    "json": json.compare,
    "lua": lua.compare,
    "postgresql": postgresql.compare,
    "python": python.compare,
    "rust": rust.compare,
    "sqlite": sqlite.compare,
    "toml": toml.compare,
}


def enter_environment() -> None:
    """Starts this script anew, in a Python whose `tokenize` has t-strings."""
    interpreter = ENVIRONMENT / "bin" / "python"
    if not interpreter.exists():
        packages = ["python=3.14", "pip", "libclang13=23"]
        subprocess.run(["micromamba", "create", "--yes", "--prefix", ENVIRONMENT, "--channel", "conda-forge", *packages], check=True)
    subprocess.run([interpreter, "-m", "pip", "install", "--quiet", "--root-user-action=ignore", postgresql.PGLAST], check=True)
    os.execv(interpreter, [str(interpreter), "-B", *sys.argv])


def main() -> int:
    names = sys.argv[1:] or list(LANGUAGES)
    if not set(names) <= set(LANGUAGES):
        sys.exit(f"{__doc__}\nThe languages are {', '.join(LANGUAGES)}.")
    WORK.mkdir(parents=True, exist_ok=True)
    if not (ENVIRONMENT.exists() and ENVIRONMENT.samefile(sys.prefix)):
        enter_environment()
    subprocess.run(["cargo", "build", "--quiet", "--release", "--bin", "tokens"], cwd=HANDWRITTEN, check=True)
    verdicts = [LANGUAGES[name]() for name in names]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
