"""A strategy short enough to print, derived from the solver and valued as printed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from engine.analysis.evaluate import mean_points, turn_table
from engine.analysis.plans import Plan, plan, scoring_rolls
from engine.notation import Dice, without
from engine.position import Move, Position
from engine.rules import Rules
from engine.scoring import distinct_rolls, scorer
from engine.solver.odds import Floats, Ints
from engine.solver.solver import Solver, solver_for
from engine.strategies import BOTS, Turns

MAX_LINES = 14


@dataclass(frozen=True)
class GiveBackLine:
    """When `rolled` dice show one of `scoring`, with `least` to `most` points set aside before
    the roll, keep only `keep` and roll on."""

    rolled: int
    scoring: tuple[Dice, ...]
    keep: Dice
    least: int
    most: int


@dataclass(frozen=True)
class Card:
    """A Strategy: follow the first line that fits; else keep all and consult `bank_at`.

    `bank_at[n]` is the least turn total to bank with n dice left to roll.
    """

    rules: Rules
    bank_at: dict[int, int]
    lines: tuple[GiveBackLine, ...]

    def __call__(self, position: Position) -> Move:
        everything = position.roll()
        for line in self.lines:
            if (
                line.rolled == len(position.dice)
                and everything.keep in line.scoring
                and line.least <= position.turn_points <= line.most
            ):
                return position.roll(line.keep)
        enough = position.total(everything) >= self.bank_at[position.dice_left(everything)]
        return position.bank() if enough and position.can_bank else everything

    def value(self, solver: Solver | None = None) -> float:
        """The exact points a turn earned by following the card."""
        return mean_points(_CardPlan(self, solver_for(self.rules, solver)))


class _CardPlan(Plan):
    """The card's decisions. It is asked only at totals where one of its numbers is crossed."""

    def __init__(self, card: Card, solver: Solver) -> None:
        rules, (rolls, ways) = card.rules, scoring_rolls(card.rules)
        super().__init__(Turns.alone(solver), ways)
        totals = np.arange(rules.steps(max(card.bank_at.values())) + 1)
        self._cells = np.empty((len(totals), len(rolls)), dtype=np.int64)
        for outcome, roll in enumerate(rolls):
            for start in sorted(self._changes(card, roll)):
                position = Position(rules, roll, start)
                move = card(position)
                gain = (position.total(move) - start) // rules.unit
                cells = (totals + gain) * self.odds.width + position.dice_left(move)
                self._cells[start // rules.unit :, outcome] = cells[start // rules.unit :]

    @staticmethod
    def _changes(card: Card, roll: Dice) -> set[int]:
        position = Position(card.rules, roll)
        everything = position.roll()
        lines = [line for line in card.lines if everything.keep in line.scoring]
        banks = card.bank_at[position.dice_left(everything)] - position.total(everything)
        ends = [line.most + card.rules.unit for line in lines]
        return {0, max(banks, 0), *ends, *(line.least for line in lines)}

    def decide(self, totals: Ints, outcomes: Ints, turns: Ints) -> Ints:
        return self._cells[totals, outcomes]

    def decide_row(self, total: int, flow: Floats) -> Ints:
        return self._cells[min(total, len(self._cells) - 1), :, np.newaxis]


def make_card(rules: Rules, *, solver: Solver | None = None) -> Card:
    """The banking thresholds, and the MAX_LINES give-backs that earn the most."""
    solver = solver_for(rules, solver)
    values = solver.turn("points")
    totals = range(rules.steps(rules.minimum_bank) * rules.unit, 2**62, rules.unit)
    bank_at = {
        dice: next(t for t in totals if t and values.roll(t, dice) <= t + 1e-9)
        for dice in range(rules.dice, 0, -1)
    }
    earnings: dict[GiveBackLine, float] = defaultdict(float)
    merged: dict[GiveBackLine, tuple[Dice, ...]] = defaultdict(tuple)
    for line, earned in _give_backs(solver):
        shared = replace(line, scoring=())
        earnings[shared] += earned
        merged[shared] += line.scoring
    kept = sorted(earnings, key=lambda line: -earnings[line])[:MAX_LINES]
    lines = [replace(line, scoring=tuple(sorted(merged[line], key=_by_size))) for line in kept]
    lines.sort(key=lambda line: (-line.rolled, _by_size(line.scoring[0]), line.least))
    return Card(rules, bank_at, tuple(lines))


def _by_size(dice: Dice) -> tuple[int, Dice]:
    return len(dice), dice


def _give_backs(solver: Solver) -> Iterator[tuple[GiveBackLine, float]]:
    """Each run of totals over which one give-back is best, with what it adds to a turn."""
    rules, scores, values = solver.rules, scorer(solver.rules), solver.turn("points")
    reach = turn_table(plan(BOTS["optimal"], Turns.alone(solver)))[:, :, 0]
    for rolled in range(2, rules.dice + 1):
        totals = np.flatnonzero(reach[:, rolled])
        for scoring, (roll, chance) in _rolls_by_scoring_dice(rules, rolled).items():
            smaller = [
                k for k in scores.legal_keeps(roll) if k != scoring and not without(k, scoring)
            ]
            # Row 0 is the card without a line: keep everything, then roll or bank.
            cells = [(scoring, rules.dice + scores.dice_left(roll, scoring))]
            cells += [(keep, scores.dice_left(roll, keep)) for keep in smaller]
            worth = np.array(
                [
                    values.table[totals + scores.points[k] // rules.unit, cell, 0]
                    for k, cell in cells
                ]
            )
            earned = (worth.max(axis=0) - worth[0]) * reach[totals, rolled] * chance
            for best, group in groupby(range(len(totals)), key=worth.argmax(axis=0).item):
                run = list(group)
                if best:
                    least, most = (totals[[run[0], run[-1]]] * rules.unit).tolist()
                    line = GiveBackLine(
                        rolled, (scoring,), cells[best][0], least if run[0] else 0, most
                    )
                    yield line, float(earned[run].sum())


def _rolls_by_scoring_dice(rules: Rules, rolled: int) -> dict[Dice, tuple[Dice, float]]:
    """For each set of scoring dice that leaves a choice of keeps: one such roll, and the chance."""
    found: dict[Dice, tuple[Dice, float]] = {}
    for roll, ways in distinct_rolls(rolled):
        if len(scorer(rules).legal_keeps(roll)) > 1:
            scoring = scorer(rules).all_scoring(roll)
            example, chance = found.get(scoring, (roll, 0.0))
            found[scoring] = example, chance + ways / 6**rolled
    return found
