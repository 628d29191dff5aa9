"""How far slow work has come, and how long it has to go."""

import time
from math import ceil

from rich.text import Text

from engine.position import Objective
from tenthousand_tui.reports.charts import gauge

READING_GAMES = "Reviewing your games"
REVIEWING = "Reviewing the game"
_NOTICEABLE = 0.4


class Meter:
    def __init__(self, label: str) -> None:
        self.label = label
        self.done = 0.0
        self.started = time.monotonic()

    def report(self, done: float) -> None:
        self.done = done

    @property
    def is_slow(self) -> bool:
        return time.monotonic() - self.started > _NOTICEABLE

    def line(self, width: int) -> Text:
        spent = time.monotonic() - self.started
        if self.done <= 0.01:
            return Text(f"{self.label}: {spent:.0f} s so far")
        seconds = ceil(spent * (1 - self.done) / self.done)
        left = f", {seconds // 60}:{seconds % 60:02} left"
        return Text.assemble(f"{self.label} ", gauge(self.done, width), f" {self.done:.0%}{left}")


def solving_label(objective: Objective) -> str:
    return f"Solving the {'two-player ' if objective == 'win' else ''}game, just once"
