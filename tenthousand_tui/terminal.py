"""Standard input, output and error for everything that is not full-screen."""

import io
import json
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console, RenderableType

from engine import Solver
from engine.position import Objective
from engine.progress import Progress
from tenthousand_tui.glyphs import ENCODING_FALLBACK, only_ascii, takes_unicode, without_drawing
from tenthousand_tui.waiting import Meter, solving_label

_REPORT_WIDTH = 100
_UNWRAPPED = 10_000


def prepare_streams() -> None:
    """Makes sure that no character, in or out, can raise, and that no stream is missing."""
    for name, errors in (("stdin", "replace"), ("stdout", ENCODING_FALLBACK)):
        if getattr(sys, name) is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors=errors)


def is_interactive() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


def say(text: str = "", end: str = "\n") -> None:
    try:
        print(text, end=end, flush=True)
    except OSError as error:
        # Python flushes once more on the way out, and that must have somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            sys.exit(f"Cannot write the output ({error.strerror}).")
        sys.exit(0)


def warn(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def ask(prompt: str = "> ") -> str | None:
    """The next line, or None at the end of input."""
    if sys.stdin.isatty():
        say(prompt, end="")
    line = sys.stdin.readline()
    return line.strip().lstrip("\ufeff") if line else None


def show(
    report: RenderableType,
    *,
    plain: bool = False,
    ascii_only: bool = False,
    unwrapped: bool = False,
) -> None:
    """Prints a report; if `plain`, with no colour and no drawing characters."""
    console = Console(color_system=None if plain else "auto", markup=False, emoji=False)
    # Squeezed any narrower, a table would drop digits; the terminal's own wrapping loses none.
    console.width = _UNWRAPPED if unwrapped else min(max(console.width, 80), _REPORT_WIDTH)
    with console.capture() as captured:
        console.print(report, highlight=False)
    text = "\n".join(line.rstrip() for line in captured.get().splitlines())
    if not takes_unicode(sys.stdout):
        text = only_ascii(text)
    say(without_drawing(text) if plain or ascii_only else text)


def show_json(document: object) -> None:
    say(json.dumps(document, indent=2))


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A bar with the time left on standard error, once the work has proved slow."""
    meter, live = Meter(label), sys.stderr.isatty()
    shown_at, shown = meter.started, 0

    def report(done: float) -> None:
        nonlocal shown_at, shown
        meter.done = done
        if meter.is_slow and time.monotonic() - shown_at > (0.1 if live else 5):
            line = meter.line(20).plain
            line = line if takes_unicode(sys.stderr) else only_ascii(line)
            print(f"\r{line:{shown}}" if live else line + "\n", end="", file=sys.stderr, flush=True)
            shown_at, shown = time.monotonic(), max(shown, len(line))

    try:
        yield report
    finally:
        if shown and live:
            print(f"\r{'':{shown}}\r", end="", file=sys.stderr, flush=True)


def prepare(solver: Solver, objective: Objective) -> Solver:
    """`solver`, with `objective` solved behind a progress bar."""
    with progress_bar(solving_label(objective)) as progress:
        solver.prepare(objective, progress)
    return solver
