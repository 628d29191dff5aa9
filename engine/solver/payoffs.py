"""What banking pays at each score, and the bound that keeps sweeps short."""

from typing import Self

import numpy as np

from engine.solver.odds import Floats, Ints, Odds
from engine.solver.sweep import sweep

# Payoffs that differ by less than this are rounding, not a real fall from one score to the next.
_NOISE = 1e-12


class Payoffs:
    """`pays[score, column]` for banking at a score, in steps; each column is one opposing score.

    Scores past the last row pay what it pays. Fill each column from the top down.

    `ceiling[score, column]` is the best that a bust can pay while banking stays right at this score
    and every higher one. If one more roll, banked at once, loses at all of those scores and the
    payoff never falls among them, then by backward induction no longer plan wins either. A sweep
    can therefore start at the first score whose ceiling reaches the payoff of its bust.
    """

    def __init__(self, odds: Odds, tables: Floats) -> None:
        self.odds, self.tables = odds, tables
        self.pays: Floats = tables[0]
        self.ceiling: Floats = tables[1]
        self.last = len(self.pays) - 1
        self._gains = np.array(sorted(set(odds.gains.tolist())))[:, np.newaxis]
        self._gain_chances = odds.chances @ (odds.gains == self._gains).T

    @classmethod
    def ending_in(cls, odds: Odds, rows: int, final: Floats) -> Self:
        """Payoffs of which only the last row is known."""
        payoffs = cls(odds, np.zeros((2, rows, len(final))))
        payoffs.pays[-1] = final
        payoffs.ceiling[:-1], payoffs.ceiling[-1] = -np.inf, np.inf
        return payoffs

    def fill(self, scores: Ints, columns: Ints, pays: Floats) -> None:
        self.pays[scores, columns] = pays
        ahead = self._gain_chances @ self.at(scores + self._gains, columns)
        break_even = ((pays - ahead) / self.odds.bust[:, np.newaxis]).min(axis=0)
        break_even[pays > self.pays[scores + 1, columns] + _NOISE] = -np.inf
        self.ceiling[scores, columns] = np.minimum(break_even, self.ceiling[scores + 1, columns])

    def at(self, scores: Ints, columns: Ints) -> Floats:
        return self.pays[np.minimum(scores, self.last), columns]

    def sweep(self, scores: Ints, columns: Ints, lost: Floats) -> tuple[Floats, int]:
        """The table of turns from `scores`, measured from `lost`, and the total it starts at."""
        least = self.odds.least_banks(scores)
        first_safe = (self.ceiling[:, columns] < lost).sum(axis=0)
        top = int(np.maximum(first_safe - scores, least).max())
        rows = min(top + self.odds.max_gain, max(top, self.last - int(scores.min()))) + 1
        totals = np.arange(rows)[:, np.newaxis]
        bank = self.at(scores + totals, columns) - lost
        bank[totals < least] = -np.inf
        return sweep(self.odds, bank, top), top

    def turn_gains(self, scores: Ints, columns: Ints, lost: Floats) -> Floats:
        """What a whole turn from each score is worth above its bust."""
        gains: Floats = self.sweep(scores, columns, lost)[0][0, self.odds.rules.dice]
        return gains
