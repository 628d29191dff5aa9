"""Bars and line charts drawn in text. Shapes, and not only colours, tell their parts apart."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text


def gauge(share: float, width: int, style: str = "green", rest: str = "dim") -> Text:
    filled = round(min(max(share, 0), 1) * width)
    return Text.assemble(("▆" * filled, style), ("▂" * (width - filled), rest))


def bar(share: float, width: int) -> str:
    return ("▆" * round(min(max(share, 0), 1) * width)).ljust(width)


@dataclass(frozen=True)
class LineChart:
    """`line` drawn solid over `reference` dotted. Both start at the left and share one scale."""

    line: Sequence[float]
    name: str
    end_label: str
    reference: Sequence[float] = ()
    reference_name: str = ""
    top: float | None = None
    number_format: str = ",.0f"
    height: int = 8

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        top = self.top or max([*self.line, *self.reference, 0]) or 1
        labels = {0: f"{0:{self.number_format}}", self.height - 1: f"{top:{self.number_format}}"}
        if self.height % 2:
            labels[self.height // 2] = f"{top / 2:{self.number_format}}"
        margin = max(map(len, labels.values()))
        width = max(options.max_width - margin - 2, 2)
        grid = [[(" ", "")] * width for _ in range(self.height)]
        for column, row in enumerate(self._rows(self.reference, width, top)):
            grid[row][column] = ("·", "cyan")
        rows = self._rows(self.line, width, top)
        for column, (before, row) in enumerate(zip(rows[:1] + rows, rows, strict=False)):
            for level in range(min(before, row), max(before, row) + 1):
                grid[level][column] = (_stroke(before, row, level), "bold yellow")
        for level in reversed(range(self.height)):
            axis = f"{labels.get(level, ''):>{margin}} {'┤' if level in labels else '│'}"
            yield Text.assemble((axis, "dim"), *grid[level], no_wrap=True)
        yield self._legend(margin + 2, width)

    @property
    def _span(self) -> int:
        return max(len(self.line), len(self.reference), 2) - 1

    def _rows(self, series: Sequence[float], width: int, top: float) -> list[int]:
        if not series:
            return []
        places = np.linspace(0, self._span, width)
        heights = np.interp(places[places <= len(series) - 1], range(len(series)), series) / top
        return [round(min(height, 1) * (self.height - 1)) for height in heights.tolist()]

    def _legend(self, indent: int, width: int) -> Text:
        legend = Text.assemble(" " * indent, ("── ", "bold yellow"), self.name, no_wrap=True)
        if self.reference_name:
            legend += Text.assemble(("   ··· ", "cyan"), self.reference_name)
        end = f" {self.end_label}"
        legend.truncate(max(indent + width - len(end), 0), overflow="ellipsis", pad=True)
        return legend + Text(end, "dim")


def _stroke(before: int, row: int, level: int) -> str:
    if before == row:
        return "─"
    if level == before:
        return "╯" if row > before else "╮"
    if level == row:
        return "╭" if row > before else "╰"
    return "│"
