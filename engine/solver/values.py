"""The values of one turn, ready to look up."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.solver.odds import Floats, Ints, Odds


@dataclass(frozen=True, eq=False)
class TurnValues:
    """What each way of going on pays the mover. More is better, so turns count as negative."""

    odds: Odds
    table: Floats
    top: int
    lost: float
    pays: Callable[[Ints], Floats]

    def bank(self, points: int) -> float:
        return float(self.pays(np.array([points // self.odds.rules.unit]))[0])

    def roll(self, points: int, dice: int) -> float:
        """Rolling `dice` dice with `points` at stake, and playing best from then on."""
        total = points // self.odds.rules.unit
        if total < self.top:
            return self.lost + float(self.table[total, dice, 0])
        banked_next = self.pays(total + self.odds.gains) - self.lost
        return self.lost + float(self.odds.chances[dice - 1] @ banked_next)

    @property
    def start(self) -> float:
        return self.roll(0, self.odds.rules.dice)
