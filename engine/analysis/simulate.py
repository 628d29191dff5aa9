"""Strategies played with random dice, a great many turns at once."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from math import sqrt

import numpy as np

from engine.analysis.evaluate import evaluate
from engine.analysis.plans import Plan, batches, distinct_answers, plan
from engine.dice import clean_seed
from engine.errors import InputError
from engine.position import Objective
from engine.progress import Progress, ignore, part
from engine.rules import Rules
from engine.solver.odds import Ints
from engine.solver.solver import Solver, solver_for
from engine.solver.win import level_scores
from engine.strategies import Strategy, Turns

# How many are played at once: this, and not the number asked for, sets the memory used.
_AT_ONCE = 1 << 17


@dataclass(frozen=True)
class Simulation:
    """How often each result came up (points, turns, or 1 for a win), and the exact mean."""

    objective: Objective
    histogram: dict[int, int]
    exact: float

    @property
    def count(self) -> int:
        return sum(self.histogram.values())

    @property
    def mean(self) -> float:
        return sum(result * times for result, times in self.histogram.items()) / self.count

    @property
    def standard_deviation(self) -> float:
        mean = self.mean
        squares = sum((result - mean) ** 2 * times for result, times in self.histogram.items())
        return sqrt(squares / max(self.count - 1, 1))

    @property
    def standard_error(self) -> float:
        return self.standard_deviation / sqrt(self.count)


def simulate(
    strategy: Strategy,
    rules: Rules,
    count: int,
    objective: Objective = "points",
    *,
    seed: str | int,
    opponent: Strategy | None = None,
    solver: Solver | None = None,
    progress: Progress = ignore,
) -> Simulation:
    """Plays `count` turns (points) or games (turns, win). Against `opponent`, seats alternate."""
    if count < 1:
        raise InputError(f"A simulation needs at least 1 turn or game, not {count:,}.")
    table = _Table(solver_for(rules, solver), seed)
    share = 0.5 if objective == "win" else 0.05
    exact = evaluate(
        strategy,
        rules,
        objective,
        opponent=opponent,
        solver=table.solver,
        progress=part(progress, 0, share),
    )
    progress = part(progress, share, 1)
    alone = plan(strategy, Turns.alone(table.solver))
    histogram: Counter[int] = Counter()
    for done in range(0, count, _AT_ONCE):
        size = min(_AT_ONCE, count - done)
        step = part(progress, done / count, (done + size) / count)
        if opponent is not None:
            results = table.duels((strategy, opponent), size, step)
        elif objective == "turns":
            results = table.solitaires(strategy, size, step)
        else:
            results = table.turns(alone, np.zeros(size, np.int64)) * rules.unit
        values, times = np.unique(results, return_counts=True)
        histogram.update(dict(zip(values.tolist(), times.tolist(), strict=True)))
        step(1)
    return Simulation(objective, dict(sorted(histogram.items())), exact)


class _Table:
    """Random dice, and games played with them. Scores are in steps."""

    def __init__(self, solver: Solver, seed: str | int) -> None:
        self.solver = solver
        self.goal = solver.rules.steps(solver.rules.target)
        digest = hashlib.sha256(clean_seed(seed).encode()).digest()
        self._random = np.random.default_rng(int.from_bytes(digest))
        self._outcome_tables: dict[type[Plan], Ints] = {}

    def turns(self, plan: Plan, kinds: Ints) -> Ints:
        """What each turn banks; `kinds` says which of the plan's turns it is."""
        odds, by_way = plan.odds, self._outcome_by_way(plan)
        banked = np.zeros(len(kinds), np.int64)
        live, totals = np.arange(len(kinds)), banked.copy()
        dice = np.full(len(kinds), odds.rules.dice)
        while len(live):
            outcomes = by_way[dice - 1, self._random.integers(odds.rolls, size=len(live))]
            scored = np.flatnonzero(outcomes >= 0)
            live = live[scored]
            cells = plan.decide(totals[scored], outcomes[scored], kinds[live])
            totals, dice = np.divmod(cells, odds.width)
            banked[live] = totals * (dice == 0)
            rolling = np.flatnonzero(dice)
            live, totals, dice = live[rolling], totals[rolling], dice[rolling]
        return banked

    def solitaires(self, strategy: Strategy, size: int, progress: Progress) -> Ints:
        """The turns that each game takes to reach the target."""
        scores, turns = np.zeros((2, size), np.int64)
        for band in batches(self.goal):
            planned = plan(strategy, Turns(self.solver, "turns", band, np.full(len(band), -1)))
            while len(live := np.flatnonzero(scores <= band[-1])):
                scores[live] += self.turns(planned, scores[live] - band[0])
                turns[live] += 1
            progress((band[-1] + 1) / self.goal)
        return np.asarray(turns)

    def duels(self, sides: tuple[Strategy, Strategy], size: int, progress: Progress) -> Ints:
        """1 for each game that the first side wins.

        Games advance in order of their two scores' sum, so each sum is planned only once.
        """
        scores, mover = np.zeros((2, size), np.int64), np.arange(size) % 2
        for level in range(2 * self.goal - 1):
            live = np.flatnonzero((scores.sum(axis=0) == level) & (scores.max(axis=0) < self.goal))
            if not len(live):
                continue
            own = level_scores(level, self.goal)
            plans = [plan(side, Turns(self.solver, "win", own, own[::-1])) for side in sides]
            while len(live):
                for side, games in enumerate([live[mover[live] == 0], live[mover[live] == 1]]):
                    scores[side, games] += self.turns(plans[side], scores[side, games] - own[0])
                mover[live] ^= 1
                live = live[scores[:, live].sum(axis=0) == level]
            progress(level / (2 * self.goal))
        if self.solver.rules.final_round:
            for side, strategy in enumerate(sides):
                games = np.flatnonzero(mover == side)
                scores[side, games] += self._answers(
                    strategy, scores[side, games], scores[1 - side, games]
                )
        # A tie goes to the side that reached the target, which is not the one left to move.
        return np.where(scores[0] + mover > scores[1], 1, 0)

    def _answers(self, strategy: Strategy, trailers: Ints, leaders: Ints) -> Ints:
        scores, leads, which = distinct_answers(strategy, self.goal, trailers, leaders)
        banked = np.zeros(len(trailers), np.int64)
        for batch in batches(len(scores)):
            games = np.flatnonzero((which >= batch[0]) & (which <= batch[-1]))
            planned = plan(strategy, Turns(self.solver, "win", scores[batch], leads[batch]))
            banked[games] = self.turns(planned, which[games] - batch[0])
        return banked

    def _outcome_by_way(self, plan: Plan) -> Ints:
        """`[dice - 1, way]`: the outcome for each way the dice can fall, or -1 for a bust."""
        if type(plan) not in self._outcome_tables:
            by_way = np.full((len(plan.ways), plan.odds.rolls), -1)
            for row, ways in zip(by_way, plan.ways, strict=True):
                row[: ways.sum()] = np.repeat(np.arange(len(ways)), ways)
            self._outcome_tables[type(plan)] = by_way
        return self._outcome_tables[type(plan)]
