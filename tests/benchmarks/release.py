"""The solver beside that of release 1.0.0, which is taken from the repository's history."""

import subprocess
import tempfile
import zipfile
from pathlib import Path
from statistics import median

from tests.benchmarks.measure import cold, report
from tests.helpers import ROOT

RELEASE = "eeef94b"
SOLVES = [("ten-thousand", "win", 7), ("farkle", "win", 3), ("kcd", "win", 5)]
SOLVES += [("ten-thousand", "turns", 9), ("farkle", "turns", 9), ("farkle", "points", 9)]


def run():
    with tempfile.TemporaryDirectory() as folder:
        archive = Path(folder, "release.zip")
        subprocess.run(["git", "archive", "-o", archive, RELEASE, "engine"], cwd=ROOT, check=True)
        zipfile.ZipFile(archive).extractall(folder)
        for name, objective, runs in SOLVES:
            work = f"Solver(load_rules({name!r})).value({objective!r})"
            # Runs alternate, so that a slow spell of the machine falls on both.
            pairs = [[cold(work, "", 1, tree)[0] for tree in (folder, ROOT)] for _ in range(runs)]
            old, new = map(median, zip(*pairs, strict=True))
            report(f"`{objective}`, {name}", new, extra=f"{new / old:.2f} times its {old:.3g} s")
