"""The frame that every page shares: a title, a body, a line of keys, and slow work."""

from collections.abc import Callable, Iterable
from typing import TypeVar, cast

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.geometry import Size
from textual.widget import Widget
from textual.worker import get_current_worker

from engine import TenThousandError
from engine.progress import Progress
from tenthousand_tui.frame.shell import KeyedScreen, Shell
from tenthousand_tui.reports.meter import Meter
from tenthousand_tui.widgets.drawn import Drawn
from tenthousand_tui.widgets.keybar import Key, KeyBar

SMALLEST = Size(80, 22)
_LARGE = Size(100, 30)
T = TypeVar("T")


class _AbandonedError(Exception):
    """Stops slow work whose page has closed, so that it does not hold up the exit."""


class Page(KeyedScreen, inherit_bindings=False):
    """A page keeps its own state, and `draw` shows it. `problem` lasts until the next action."""

    DEFAULT_CSS = """
    Page {
        overflow: hidden;
        & > .title { dock: top; height: 1; background: $panel; }
        & > .body { height: 1fr; }
        & > .too-small { display: none; padding: 1; }
        &.-small > .body, &.-small > KeyBar { display: none; }
        &.-small > .too-small { display: block; }
    }
    """
    heading = ""

    def __init__(self) -> None:
        super().__init__()
        self.problem = ""
        self.meter: Meter | None = None
        self._title_bar, self._key_bar = Drawn("title"), KeyBar()
        self._too_small = Drawn("too-small")
        self._fit_window()  # Before mounting, when a change of class costs nothing.

    @property
    def shell(self) -> Shell:
        return cast(Shell, self.app)

    @property
    def is_top(self) -> bool:
        return self.shell.pages[-1] is self

    def body(self) -> Iterable[Widget]:
        raise NotImplementedError

    def titles(self) -> tuple[str, str]:
        """What the title line says after the game's name, and at its right end."""
        return self.heading, ""

    def draw(self) -> None:
        raise NotImplementedError

    def keys(self) -> list[Key]:
        return [
            Key("escape", self.shell.back, "Back", "go back"),
            Key("m", self.open_menu, "Menu", "open the menu"),
            self.quit_key(),
        ]

    def quit_key(self) -> Key:
        return Key("q ctrl+c ctrl+q", self.app.exit, "Quit", "leave; everything is saved")

    def open_menu(self) -> None:
        self.shell.open(self.shell.menu())

    def compose(self) -> ComposeResult:
        yield from (self._title_bar, Vertical(*self.body(), classes="body"))
        yield from (self._too_small, self._key_bar)

    def on_mount(self) -> None:
        self.redraw()

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        if self not in self.shell.pages:
            return
        width, height = self.app.size
        self._fit_window()
        needed = f"{SMALLEST.width} by {SMALLEST.height}"
        notice = f"Please make the window at least {needed}; it is {width} by {height}."
        self._too_small.show(Text(f"{notice} Nothing is lost. Press q to quit."))
        self._title_bar.show(_title_line(*self.titles(), width))
        self._key_bar.show(self.keys())
        self.draw()

    def _fit_window(self) -> None:
        width, height = self.app.size
        self.set_class(width < SMALLEST.width or height < SMALLEST.height, "-small")
        self.set_class(width >= _LARGE.width, "-wide")
        self.set_class(height >= _LARGE.height, "-tall")

    def press(self, event: events.Key) -> bool:
        for key in [self.quit_key()] if self.has_class("-small") else self.keys():
            if key.takes(event.key):
                self.act(key.action)
                break
        return True

    def act(self, action: Callable[[], object]) -> None:
        """Does what the player asked for, or notes why it cannot be done."""
        if not self.is_top:
            return  # A click can arrive after its page was left.
        self.problem = ""
        try:
            action()
        except TenThousandError as error:
            self.problem = str(error)
        self.redraw()

    def work(self, label: str, job: Callable[[Progress], T], then: Callable[[T], None]) -> None:
        """Runs `job` in a thread while `meter` shows how far it is."""
        meter = self.meter = Meter(label)
        ticker = self.set_interval(0.2, self.redraw)

        def report(done: float) -> None:
            meter.done = done
            if get_current_worker().is_cancelled:
                raise _AbandonedError

        def finish(outcome: T | TenThousandError) -> None:
            ticker.stop()
            self.meter = None
            if isinstance(outcome, TenThousandError):
                self.problem = str(outcome)
            else:
                then(outcome)
            self.redraw()

        def run() -> None:
            try:
                self.call_later(finish, job(report))
            except TenThousandError as error:
                self.call_later(finish, error)
            except _AbandonedError:
                return

        self.once_shown(lambda: self.run_worker(run, thread=True) and None)

    def once_shown(self, callback: Callable[[], object]) -> None:
        """Keeps work from delaying the first frame, which is held back while a page opens."""
        self.app.call_later(self.call_after_refresh, callback)


def _title_line(middle: str, right: str, width: int) -> Text:
    line = Text.assemble((" Ten Thousand", "bold yellow"), "   ", (middle, "bold"), no_wrap=True)
    end = Text(right)
    line.truncate(width - min(end.cell_len, 30) - 3, overflow="ellipsis")
    end.truncate(max(width - line.cell_len - 3, 1), overflow="ellipsis")
    return Text.assemble(line, " " * (width - line.cell_len - end.cell_len - 1), end, no_wrap=True)
