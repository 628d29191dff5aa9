"""Standard input, output and error for everything that is not full-screen."""

import io
import json
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from rich.console import Console, RenderableType
from rich.segment import Segment, Segments

from engine import Solver
from engine.position import Objective
from engine.progress import Progress
from tenthousand_tui.reports.meter import Meter, solving_label
from tenthousand_tui.text.glyphs import (
    ENCODING_FALLBACK,
    only_ascii,
    takes_unicode,
    without_drawing,
)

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
    with _writing():
        print(text, end=end, flush=True)


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # Python flushes once more on the way out, and that must have somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            sys.exit(f"Cannot write the output ({error.strerror}).")
        sys.exit(0)


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


def warn(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def ask(prompt: str = "> ") -> str | None:
    """The next line, or None at the end of input."""
    if sys.stdin.isatty():
        say(prompt, end="")
    line = sys.stdin.readline()
    return line.strip().lstrip("\ufeff") if line else None


def speak(sentences: Iterable[str]) -> None:
    say("\n".join(sentences))


def show(report: RenderableType, *, ascii_only: bool = False, unwrapped: bool = False) -> None:
    console = _Console(markup=False, emoji=False, highlight=False)
    # Squeezed any narrower, a table would drop digits; the terminal's own wrapping loses none.
    console.width = _UNWRAPPED if unwrapped else min(max(console.width, 80), _REPORT_WIDTH)
    stand_ins: Callable[[str], str] = without_drawing if ascii_only else str
    stand_ins = stand_ins if takes_unicode(sys.stdout) else only_ascii
    segments: list[Segment] = []
    for line in console.render_lines(report, pad=False):
        while line and not line[-1].text.strip():
            line.pop()
        line[-1:] = [Segment(text.rstrip(), style) for text, style, _ in line[-1:]]
        segments += [*(Segment(stand_ins(text), style) for text, style, _ in line), Segment.line()]
    with _writing():  # Rich itself must write: an old Windows console takes no escape codes.
        console.print(Segments(segments), crop=False)


def show_json(document: object) -> None:
    say(json.dumps(document, indent=2))


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A line on standard error once the work has proved slow, whether or not the work reports."""
    meter, live, finished = Meter(label), sys.stderr.isatty(), threading.Event()

    def draw() -> None:
        shown = 0
        while not finished.wait(0.1 if live else 5):
            if meter.is_slow:
                line = meter.line(20).plain
                line = line if takes_unicode(sys.stderr) else only_ascii(line)
                print(
                    f"\r{line:{shown}}" if live else line,
                    end="" if live else "\n",
                    file=sys.stderr,
                    flush=True,
                )
                shown = max(shown, len(line))
        if shown and live:
            print(f"\r{'':{shown}}\r", end="", file=sys.stderr, flush=True)

    drawer = threading.Thread(target=draw, daemon=True)
    drawer.start()
    try:
        yield meter.report
    finally:
        finished.set()
        drawer.join()


def prepare(solver: Solver, objective: Objective) -> Solver:
    """`solver`, with `objective` solved behind a progress bar."""
    if solver.needs_solving(objective):
        with progress_bar(solving_label(objective)) as progress:
            solver.prepare(objective, progress)
    return solver
