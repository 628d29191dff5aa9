"""A strategy's decisions for a batch of turns, in a form that arrays can look up.

A decision is a cell of the turn's table (see `engine.solver.odds`): `total * width + dice`, where
0 dice means that the total is banked.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np

from engine.errors import IllegalMoveError
from engine.notation import Dice, faces
from engine.position import Move, Position
from engine.rules import Rules
from engine.scoring import distinct_rolls, scorer
from engine.solver.odds import Floats, Ints, odds_for
from engine.solver.sweep import offers_in
from engine.strategies import Bot, Strategy, Turns

BATCH = 200
_CELL_BITS = 20
_CELL = (1 << _CELL_BITS) - 1


class Plan(ABC):
    """`ways[dice - 1, outcome]` counts how often each outcome falls, out of `odds.rolls`."""

    def __init__(self, turns: Turns, ways: Ints) -> None:
        self.odds = turns.solver.odds
        self.size = len(turns.scores)
        self.ways = ways

    @abstractmethod
    def decide(self, totals: Ints, outcomes: Ints, turns: Ints) -> Ints:
        """The cell chosen in each of these situations."""

    @abstractmethod
    def decide_row(self, total: int, flow: Floats) -> Ints:
        """The cell for each `[outcome, turn]` at one total, at least where `flow` is not 0."""


class _BotPlan(Plan):
    """Makes a bot's choices with the sweep's own gather and maximum.

    A maximum gives the best preference, but a plan needs to know which cell held it. So each cell
    gets a key: its preference as a whole number, followed by the cell's number. In decimal, with
    three digits for the cell, a roll of 1 5 2 3 3 at a total of 0 offers

        keep 1, roll 4 dice      preference 251   cell 2 * 11 + 4   key 251_026
        keep 1 5, roll 3 dice    preference 206   cell 3 * 11 + 3   key 206_036
        bank 150                 preference 150   cell 3 * 11 + 0   key 150_033

    and the last digits of the greatest key, 026, are the choice.
    """

    def __init__(self, bot: Bot, turns: Turns) -> None:
        self._legal = odds = odds_for(turns.solver.rules)
        super().__init__(turns, odds.ways)
        preferences, self._top = bot.preferences(turns)
        scale = np.abs(np.where(np.isfinite(preferences), preferences, 0)).max(axis=(0, 1)) + 1e-300
        rank = (np.maximum(preferences / scale, -2) * 2.0**40).round().astype(np.int64) * 2
        rank[:, 0] += 1  # Bank on a tie.
        cells = np.arange(len(rank))[:, np.newaxis] * odds.width + np.arange(rank.shape[1])
        keys = rank << _CELL_BITS | cells[:, :, np.newaxis]
        self._keys = np.concatenate([keys, np.maximum(keys[:, 1:], keys[:, :1])], axis=1)
        self._best_offers = offers_in(odds, self._keys)

    def decide(self, totals: Ints, outcomes: Ints, turns: Ints) -> Ints:
        if self.size == 1:
            return self._every_decision[totals, outcomes]
        cells = totals * self.odds.width + self._legal.offers[:, outcomes]
        keys: Ints = self._keys.take(cells * self.size + turns).max(axis=0)
        return keys & _CELL

    def decide_row(self, total: int, flow: Floats) -> Ints:
        return self._best_offers(min(total, self._top)) & _CELL

    @cached_property
    def _every_decision(self) -> Ints:
        return np.array([self._best_offers(total)[:, 0] & _CELL for total in range(self._top)])


class _AskedPlan(Plan):
    """Asks a function about each position once, when play first reaches it."""

    def __init__(self, strategy: Strategy, turns: Turns) -> None:
        self._rolls, ways = scoring_rolls(turns.solver.rules)
        super().__init__(turns, ways)
        self._strategy, self._turns = strategy, turns
        self._asked: dict[tuple[int, int, int], int] = {}

    def decide(self, totals: Ints, outcomes: Ints, turns: Ints) -> Ints:
        situations = zip(totals.tolist(), outcomes.tolist(), turns.tolist(), strict=True)
        return np.fromiter(map(self._cell, situations), dtype=np.int64, count=len(totals))

    def decide_row(self, total: int, flow: Floats) -> Ints:
        cells = np.zeros(flow.shape, dtype=np.int64)
        outcomes, turns = flow.nonzero()
        cells[outcomes, turns] = self.decide(np.full(len(turns), total), outcomes, turns)
        return cells

    def _cell(self, situation: tuple[int, int, int]) -> int:
        if situation not in self._asked:
            self._asked[situation] = self._ask(*situation)
        return self._asked[situation]

    def _ask(self, total: int, outcome: int, turn: int) -> int:
        rules = self.odds.rules
        score, opponent = (
            None if steps[turn] < 0 else int(steps[turn]) * rules.unit
            for steps in (self._turns.scores, self._turns.opponents)
        )
        position = Position(rules, self._rolls[outcome], total * rules.unit, score, opponent)
        try:
            move = self._strategy(position)
            if not isinstance(move, Move):
                raise IllegalMoveError(f"It returned {move!r}, which is not a Move.")
            move = position.legal(move)
        except IllegalMoveError as error:
            where = f"{faces(position.dice)} with {position.turn_points:,} set aside"
            raise IllegalMoveError(f"The strategy went wrong on {where}. {error}") from error
        return position.total(move) // rules.unit * self.odds.width + position.dice_left(move)


def plan(strategy: Strategy, turns: Turns) -> Plan:
    return _BotPlan(strategy, turns) if isinstance(strategy, Bot) else _AskedPlan(strategy, turns)


def batches(count: int) -> Iterator[Ints]:
    """0 to `count`, in runs short enough to plan at once."""
    return (np.arange(start, min(start + BATCH, count)) for start in range(0, count, BATCH))


def distinct_answers(
    strategy: Strategy, goal: int, scores: Ints, leaders: Ints
) -> tuple[Ints, Ints, Ints]:
    """The different final-round turns among these, and which of them each one is."""
    if isinstance(strategy, Bot):  # A bot looks only at the deficit and at whether it has opened.
        shift = np.clip(scores - 1, 0, leaders - goal)
        scores, leaders = scores - shift, leaders - shift
    codes, which = np.unique(leaders * goal + scores, return_inverse=True)
    return codes % goal, codes // goal, which


@lru_cache(maxsize=8)
def scoring_rolls(rules: Rules) -> tuple[list[Dice], Ints]:
    """Every roll that scores as an outcome of its own, with the `ways` of a Plan."""
    counted = [
        (roll, ways * 6 ** (rules.dice - count))
        for count in range(1, rules.dice + 1)
        for roll, ways in distinct_rolls(count)
        if scorer(rules).keeps(roll)
    ]
    table = np.zeros((rules.dice, len(counted)), dtype=np.int64)
    for outcome, (roll, ways) in enumerate(counted):
        table[len(roll) - 1, outcome] = ways
    return [roll for roll, _ in counted], table
