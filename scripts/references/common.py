"""Runs a lexer, makes mutants, and reports where two lexers differ."""

import json
import random
import subprocess
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, zip_longest
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
HANDWRITTEN = ROOT / "handwritten"
WORK = ROOT / "target" / "references"
ENVIRONMENT = WORK / "conda"
MUTANTS = 100_000
# So many differences are shown, the shortest texts first.
SHOWN = 8


class Token(NamedTuple):
    kind: str
    start: int
    end: int
    is_flawed: bool = False


# Says how two lexers differ on a text, if they do.
Judge = Callable[[str], str | None]


class Lexer:
    """One of those in handwritten/src/bin/tokens.rs. Its offsets count bytes."""

    def __init__(self, name: str) -> None:
        command = [str(HANDWRITTEN / "target" / "release" / "tokens"), name]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __call__(self, text: str) -> list[Token]:
        assert self.process.stdin and self.process.stdout
        print(json.dumps(text), file=self.process.stdin, flush=True)
        return [Token(*it) for it in json.loads(self.process.stdout.readline())]


def crates(workspace: Path) -> dict[str, Path]:
    """The folder of each package that `workspace` downloads."""
    run = subprocess.run(["cargo", "metadata", "--format-version=1"], cwd=workspace, capture_output=True, check=True)
    return {it["name"]: Path(it["manifest_path"]).parent for it in json.loads(run.stdout)["packages"] if it["source"]}


def texts_of(paths: Iterable[Path]) -> list[str]:
    """The files, but for those that hold a zero, or are not UTF-8."""
    contents = (path.read_bytes() for path in sorted(paths) if path.is_file())
    texts = (it.decode(errors="replace") for it in contents)
    return [text for text in texts if "\ufffd" not in text and "\0" not in text]


def byte_offsets(text: str) -> Sequence[int]:
    """Where each character starts, and then where the text ends."""
    return range(len(text) + 1) if text.isascii() else list(accumulate((len(it.encode()) for it in text), initial=0))


def mutants(texts: Sequence[str], pieces: Sequence[str], count: int = MUTANTS) -> Iterator[str]:
    """Some lines of the `texts` with `pieces` put in and characters left out, and rows of just pieces."""
    rng = random.Random(1)
    for _ in range(count):
        text = rng.choice(texts) if rng.random() < 0.5 else ""
        start = text.rfind("\n", 0, rng.randint(0, len(text))) + 1
        text = text[start : start + rng.randint(0, 200)]
        for _ in range(rng.randint(1, 7)):
            at = rng.randint(0, len(text)) if rng.random() < 0.5 else len(text)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 0, 0, 1, 2]) :]
        yield text


def first_difference(text: str, ours: Iterable[Token], theirs: Iterable[Token]) -> str | None:
    def show(token: Token | None) -> str:
        return f"{tuple(token)} {text.encode()[token.start : token.end][:60]!r}" if token else "nothing"

    return next((f"lexgen has {show(a)}, the reference {show(b)}" for a, b in zip_longest(ours, theirs) if a != b), None)


def report(title: str, judge: Judge, texts: Iterable[str]) -> bool:
    """Prints what `judge` finds, and tells whether the two agree on all `texts`."""
    count, size, differences = 0, 0, []
    for text in texts:
        count, size = count + 1, size + len(text)
        if found := judge(text):
            differences.append((len(text), text[:80], found))
    for _, text, found in sorted(set(differences))[:SHOWN]:
        print(f"  on {text!r}: {found}")
    print(f"{title}: {count} texts of {size / 1e6:.1f} million characters, {len(differences)} differ", flush=True)
    return count > 0 and not differences


def report_with_mutants(title: str, judge: Judge, texts: Sequence[str], pieces: Sequence[str]) -> bool:
    return report(title, judge, texts) & report(f"{title}, mutated", judge, mutants(texts, pieces))
