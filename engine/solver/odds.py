"""The outcomes of a roll, merged and laid out for the sweep.

A turn's table has one row for each total, in steps, and these cells in a row:

    0               banking
    1 .. D          rolling n dice
    D + 1 .. 2 D    the better of the two, with n dice in hand

An outcome is the set of cells that the player may move to, counted from the row they rolled in.
"""

from collections import Counter
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.errors import LimitError
from engine.rules import Rules
from engine.solver.offers import GiveBacks, Offer, count_offers

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.int64]
MAX_TURN_STEPS = 20_000


class Odds:
    """What rolling each number of dice can lead to.

    `give_backs` allows only those give-backs; None allows all that the rules do.

    Every legal move is listed, unless `least_dice` asks for a short list: then only the richest
    keep that leaves each number of dice is, from that many up.
    """

    def __init__(self, rules: Rules, give_backs: GiveBacks = None, least_dice: int = 0) -> None:
        self.rules = rules
        self.width = 2 * rules.dice + 1
        self._give_backs, self._least_dice = give_backs, least_dice
        self.few_dice = max(rules.dice // 2, 1)
        self._opening, self._minimum = (max(1, rules.steps(rules.least_bank(s))) for s in (0, None))
        self.rolls: int = 6**rules.dice
        # Whether hot dice are always rolled on: by rule, or because they cannot bust.
        self.rolls_on = rules.forced_hot_dice or bool(rules.scoring.nothing)
        self._offers = count_offers(rules, give_backs)
        ways: Counter[tuple[int, tuple[int, ...]]] = Counter()
        for (count, offer), number in self._offers.items():
            ways[count, self._cells(offer)] += number
        if not ways:
            raise LimitError("Every roll that scores wins at once, which leaves no game to solve.")
        self.outcomes = sorted({cells for _, cells in ways}, key=lambda cells: (-len(cells), cells))
        column = {cells: index for index, cells in enumerate(self.outcomes)}

        # ways[n - 1, outcome] is out of `rolls`, whatever the number of dice.
        self.ways = np.zeros((rules.dice, len(self.outcomes)), dtype=np.int64)
        for (count, cells), number in ways.items():
            self.ways[count - 1, column[cells]] = number * 6 ** (rules.dice - count)
        self.chances: Floats = self.ways / self.rolls
        self.bust_ways: Ints = self.rolls - self.ways.sum(axis=1)
        self.bust_ways[-1] -= len(rules.instant_win)
        self.instant = len(rules.instant_win) / self.rolls
        self.bust: Floats = self.bust_ways / self.rolls

        # gains[outcome] is the most it scores: what banking it adds.
        self.gains = np.array([max(cells) // self.width for cells in self.outcomes], dtype=np.int64)
        self.max_gain = int(self.gains.max())

        # Every outcome's first cell, then the second of those that have one, and so on.
        self.layers = [
            sum(len(cells) > depth for cells in self.outcomes)
            for depth in range(len(self.outcomes[0]))
        ]
        # offers[depth, outcome] is the same as a rectangle, padded by repeating a cell.
        depth = len(self.layers)
        self.offers = np.array([(cells * depth)[:depth] for cells in self.outcomes]).T
        self.cells = np.concatenate(
            [layer[:size] for layer, size in zip(self.offers, self.layers, strict=True)]
        )
        self.threshold = self._threshold()

    @cached_property
    def rising(self) -> "Odds":
        """The shorter list of moves that serves wherever more points never hurt."""
        return Odds(self.rules, self._give_backs, least_dice=1)

    @cached_property
    def many_dice(self) -> "Odds":
        """The still shorter list that serves where, as well, `few_dice` are never rolled."""
        return Odds(self.rules, self._give_backs, least_dice=self.few_dice + 1)

    @cached_property
    def keeping_all(self) -> tuple[Ints, Floats, Floats]:
        """`[2, kind]`: the gains of banking a roll, and of rolling it on if it is hot. Then
        `[dice - 1, kind]`: the chance of each kind with dice left over, and with hot dice."""
        kinds = sorted({offer.keeping_all for _, offer in self._offers})
        ways = np.zeros((2, self.rules.dice, len(kinds)))
        for (count, offer), number in self._offers.items():
            ways[int(offer.hot), count - 1, kinds.index(offer.keeping_all)] += number
        chances = ways / 6 ** np.arange(1, self.rules.dice + 1)[:, np.newaxis]
        return np.array(kinds).T, chances[0], chances[1]

    def average_exactly(self, values: NDArray[Any], out: NDArray[Any]) -> None:
        """`chances.dot` for Python integers, scaled so that the division is exact."""
        out[...] = self.ways.astype(object).dot(values) // self.rolls

    def least_banks(self, scores: Ints) -> Ints:
        """The least total that may be banked from each score, both in steps."""
        return np.where(scores <= 0, self._opening, self._minimum)

    def _threshold(self) -> int:
        """The least total at which one more roll does not gain on average, with dice that can
        bust."""
        risky = self.bust_ways > 0
        threshold = int(
            (-(-(self.ways @ self.gains)[risky] // self.bust_ways[risky])).max(initial=0)
        )
        longest = max(threshold, self.max_gain, self.rules.steps(self.rules.least_bank(0)))
        if longest > MAX_TURN_STEPS:
            raise LimitError(
                f"A turn under these rules can be worth playing to {longest:,} steps of "
                f"{self.rules.unit:,}, and the limit is {MAX_TURN_STEPS:,}. "
                "Use rounder or smaller points, or let fewer faces score."
            )
        return threshold

    def _cells(self, offer: Offer) -> tuple[int, ...]:
        rules, rolls, banks = self.rules, offer.rolls, offer.banks
        if self._least_dice:
            least = self._least_dice if banks else 1
            richest = {left: gain for gain, left in sorted(rolls) if left >= least}
            rolls = frozenset((gain, left) for left, gain in richest.items())
        cells = [gain * self.width + left + rules.dice * (gain in banks) for gain, left in rolls]
        cells += [gain * self.width for gain in banks - {gain for gain, _ in rolls}]
        return tuple(sorted(cells))


_cached = lru_cache(maxsize=32)(Odds)


def odds_for(rules: Rules, give_backs: GiveBacks = None) -> Odds:
    return _cached(rules, give_backs)
