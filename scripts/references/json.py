"""JSON, against `serde_json`. The tests of examples/json.rs do that."""

import subprocess

from .common import ROOT


def compare() -> bool:
    return subprocess.run(["cargo", "test", "--quiet", "--example", "json"], cwd=ROOT, check=False).returncode == 0
