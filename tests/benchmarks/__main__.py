"""`python -m tests.benchmarks [solver] [game] [ratings]` prints the tables in docs/."""

import os
import sys
import tempfile
from importlib import import_module

with tempfile.TemporaryDirectory() as folder:
    os.environ["TENTHOUSAND_HOME"] = f"{folder}/home"
    for part in sys.argv[1:] or ["solver", "game"]:
        import_module(f"tests.benchmarks.{part}").run()
