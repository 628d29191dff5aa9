"""What banking pays at each score, and the bound that keeps sweeps short."""

from typing import Self

import numpy as np

from engine.solver.odds import Floats, Ints, Odds
from engine.solver.sweep import sweep, sweep_starts


class Payoffs:
    """`pays[score, column]` for banking at a score, in steps; each column is one opposing score.

    Scores past the last row pay what it pays. Fill each column from the top down.

    `ceiling[score, column]` is the best that a bust can pay while banking stays right at this score
    and every higher one. If, at each of those scores, one more roll banked at once is worth less
    than any bank from there up, then by backward induction no longer plan gains either. A sweep can
    therefore start at the first score whose ceiling reaches the payoff of its bust.
    """

    def __init__(self, odds: Odds, tables: Floats) -> None:
        self.odds, self.tables = odds, tables
        self.pays: Floats = tables[0]
        self.ceiling: Floats = tables[1]
        self.last = len(self.pays) - 1
        self._least_ahead = self.pays[-1].copy()
        self._gains = np.array(sorted(set(odds.gains.tolist())))[:, np.newaxis]
        self._gain_chances = odds.chances @ (odds.gains == self._gains).T

    @classmethod
    def ending_in(cls, odds: Odds, rows: int, final: Floats) -> Self:
        """Payoffs of which only the last row is known."""
        tables = np.zeros((2, rows, len(final)))
        tables[0, -1], tables[1, :-1], tables[1, -1] = final, -np.inf, np.inf
        return cls(odds, tables)

    def fill(self, scores: Ints, columns: Ints, pays: Floats) -> None:
        self.pays[scores, columns] = pays
        ahead = self._gain_chances @ self.at(scores + self._gains, columns)
        least = self._least_ahead[columns] = np.minimum(pays, self._least_ahead[columns])
        break_even = ((least - ahead) / self.odds.bust[:, np.newaxis]).min(axis=0)
        self.ceiling[scores, columns] = np.minimum(break_even, self.ceiling[scores + 1, columns])

    def at(self, scores: Ints, columns: Ints) -> Floats:
        pays: Floats = self.pays.take(np.minimum(scores, self.last) * self.pays.shape[1] + columns)
        return pays

    def sweep(self, scores: Ints, columns: Ints, lost: Floats) -> tuple[Floats, int]:
        """The table of turns from `scores`, measured from `lost`, and the total it starts at."""
        bank, tops = self._banks(scores, columns, lost)
        return sweep(self.odds, bank, top := int(tops.max())), top

    def turn_gains(self, scores: Ints, columns: Ints, lost: Floats) -> Floats:
        """What a whole turn from each score is worth above its bust."""
        return sweep_starts(self.odds, *self._banks(scores, columns, lost))

    def _banks(self, scores: Ints, columns: Ints, lost: Floats) -> tuple[Floats, Ints]:
        """What each total of these turns pays above a bust, and from where each is banked."""
        least = self.odds.least_banks(scores)
        unsafe = self.ceiling[scores.min() :].take(columns, axis=1) < lost
        tops = np.maximum(scores.min() + unsafe.sum(axis=0, dtype=np.int32) - scores, least)
        totals = np.arange(tops.max() + self.odds.max_gain)[:, np.newaxis]
        bank = self.at(scores + totals, columns) - lost
        bank[totals < least] = -np.inf
        return bank, tops
