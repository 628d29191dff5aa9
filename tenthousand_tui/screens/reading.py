"""Pages that are only read: help, statistics, the card."""

from collections.abc import Iterable, Sequence
from functools import partial

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text
from textual.containers import VerticalScroll
from textual.widget import Widget

from engine import Rules
from tenthousand_tui import phrases
from tenthousand_tui.reports.rules import conditions, scoring_table
from tenthousand_tui.screens.page import Page
from tenthousand_tui.storage.settings import AdvisorMode
from tenthousand_tui.widgets.drawn import Drawn
from tenthousand_tui.widgets.keybar import Key

_COLUMNS = {
    "Bust risk": "The chance that nothing in the next roll scores.",
    "Expected points": "What this turn brings on average, if you play the rest of it for points.",
    "Turns to go": "In solitaire, the turns you will still start, on average. Fewer is better.",
    "Win chance": "With two players, your chance if both play perfectly from here.",
    "Loss": "How much worse than the best choice, which has a *. Your own has a >.",
}


class ReadingPage(Page):
    DEFAULT_CSS = """
    ReadingPage VerticalScroll { padding: 1 0 0 1; scrollbar-size-vertical: 1; }
    ReadingPage .text { max-width: 100; }
    ReadingPage VerticalScroll { scrollbar-background: $background; scrollbar-color: $primary; }
    """

    def __init__(self, title: str, report: RenderableType) -> None:
        super().__init__()
        self._heading, self._text = title, Drawn("text")
        self._scroller = VerticalScroll(self._text, can_focus=False)
        self._text.show(report)

    def body(self) -> Iterable[Widget]:
        return [self._scroller]

    def titles(self) -> tuple[str, str]:
        return self._heading, ""

    def draw(self) -> None:
        """The text never changes."""

    def keys(self) -> list[Key]:
        page = max(self._scroller.size.height - 2, 1)
        steps = {"down j": 1, "up k": -1, "pageup": -page, "home": -(10**6), "end": 10**6}
        return [
            Key("space pagedown", lambda: self._scroll(page), "Scroll", label="▲▼"),
            *(Key(names, partial(self._scroll, step)) for names, step in steps.items()),
            Key("escape enter question_mark", self.shell.back, "Back"),
            self.quit_key(),
        ]

    def _scroll(self, lines: int) -> None:
        self._scroller.scroll_relative(y=lines, animate=False, immediate=True)


def help_page(
    rules: Rules, keys: Sequence[Key], aim: str = "", *, keys_first: bool = False
) -> Page:
    meanings = {key.shown_as: key.help for key in keys if key.help}
    modes = {mode.value: f"{mode.meaning.capitalize()}." for mode in AdvisorMode}
    game = Group(
        Text(f"{phrases.HOW_TO_PLAY} {aim}\n"), scoring_table(rules), Text(f"{conditions(rules)}\n")
    )
    keyboard = _section("Keys", meanings) if meanings else Group()
    report = Group(
        *((keyboard, game) if keys_first else (game, keyboard)),
        _section("The table of choices", _COLUMNS),
        _section("The advisor's modes", modes),
        Text("Are the dice fair?", "bold yellow"),
        Text(phrases.FAIR_DICE),
    )
    return ReadingPage("Help", report)


def _section(title: str, entries: dict[str, str]) -> Group:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    for name, meaning in entries.items():
        table.add_row(Text(name), Text(meaning))
    return Group(Text(title, "bold yellow"), table, Text())
