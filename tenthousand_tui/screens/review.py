"""The end of a game, and the review of any game."""

from collections.abc import Iterable
from functools import partial

from rich.console import Group, RenderableType
from rich.text import Text
from textual.widget import Widget

from engine import Record
from tenthousand_tui.frame.listing import ListPage
from tenthousand_tui.frame.page import Page
from tenthousand_tui.frame.waiting import when_solved
from tenthousand_tui.play.controller import Controller
from tenthousand_tui.play.new_games import again
from tenthousand_tui.reports.review import ReviewReport
from tenthousand_tui.screens.replay import ReplayPage
from tenthousand_tui.terminal import clipboard
from tenthousand_tui.text import phrases
from tenthousand_tui.widgets.drawn import Drawn
from tenthousand_tui.widgets.keybar import Key

_LEAST_CHART = 4


class ReviewPage(ListPage):
    DEFAULT_CSS = """
    ReviewPage {
        .chart { height: 1fr; max-height: 22; }
        Rows { height: 4; }
        &.-tall Rows { height: 9; }
    }
    """

    def __init__(self, report: ReviewReport) -> None:
        super().__init__()
        self.report = report
        self._costliest = self.report.review.costliest
        self._chart, self._caption = Drawn("chart"), Drawn()
        self._copied = ""

    def body(self) -> Iterable[Widget]:
        return [self.above, self._chart, self._caption, self.rows, self.below]

    def titles(self) -> tuple[str, str]:
        game = self.report.game
        return "Game over" if game.over else "Review", phrases.dice_source(game.setup)

    def count(self) -> int:
        return len(self._costliest)

    def row(self, index: int) -> Text:
        return self.report.decision_line(self._costliest[index])

    def pick(self, index: int) -> None:
        self._replay(self._costliest[index].index)

    def details(self) -> list[RenderableType]:
        lead = self._copied or "To share: "
        return [Text.assemble((lead, "bold"), (self.report.share_line(), "cyan"))]

    def draw(self) -> None:
        report = self.report
        self.above.show(report.headline(), report.table(), report.explanation())
        self._chart.fit(lambda size: self._chart_in(size.height))
        opens = " (Enter opens one in the replay)" if self._costliest else ""
        self._caption.show(Text.assemble((report.costliest_title(), "bold"), (opens, "dim")))
        super().draw()

    def keys(self) -> list[Key]:
        seeded = self.report.game.setup.seed is not None
        return [
            Key("n", lambda: self._again(same_seed=False), "New game"),
            *([Key("s", lambda: self._again(same_seed=True), "Same seed")] if seeded else []),
            Key("v", lambda: self._replay(0), "Replay"),
            Key("c", self._copy, "Copy"),
            *self.list_keys(""),
            *super().keys(),
        ]

    def _chart_in(self, height: int) -> Group:
        if height < _LEAST_CHART:
            return Group()
        gap = [Text()] if height > 7 else []
        return Group(*gap, self.report.chart(height - 1 - 2 * len(gap)))

    def _replay(self, index: int) -> None:
        self.shell.open(ReplayPage(self.report.review, index))

    def _again(self, *, same_seed: bool) -> None:
        self.shell.play(Controller.start(again(self.report.game.setup, same_seed=same_seed)))

    def _copy(self) -> None:
        line = self.shell.to_print = self.report.share_line()
        self.app.copy_to_clipboard(line)  # Asks the terminal, which may ignore it and never says.
        unsure = "Asked the terminal to copy it; it is also printed when you quit: "
        self._copied = "Copied: " if clipboard.copy(line) else unsure


def review_page(record: Record) -> Page:
    return when_solved(record.game, partial(ReviewReport, record), ReviewPage)
