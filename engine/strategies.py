"""Ways to play: the computer's, and the type that your own must have."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np

from engine.advisor import advise
from engine.errors import InputError, LimitError
from engine.notation import parse_points
from engine.position import Move, Objective, Position
from engine.solver.final_round import reach_table
from engine.solver.odds import MAX_TURN_STEPS, Floats, Ints
from engine.solver.points import points_table
from engine.solver.solver import Solver, solver_for
from engine.text import quoted, slug, suggestion

Strategy = Callable[[Position], Move]
"""Any function from a position, never a bust, to a legal move."""


@dataclass(frozen=True, eq=False)
class Turns:
    """A batch of turns, by the scores they start from, in steps. -1 stands for no score."""

    solver: Solver
    objective: Objective
    scores: Ints
    opponents: Ints

    @classmethod
    def alone(cls, solver: Solver, score: int | None = None, opponent: int | None = None) -> Self:
        """One turn, played for points from these scores, which are in points."""
        own, other = (
            np.array([-1 if points is None else solver.rules.steps(points)])
            for points in (score, opponent)
        )
        return cls(solver, "points", own, other)

    @property
    def last(self) -> bool:
        """Whether these are answers in a final round. A batch never mixes the two kinds."""
        return self.solver.rules.is_last_turn(int(self.opponents[0]) * self.solver.rules.unit)

    @property
    def least(self) -> Ints:
        """The least total worth banking: what the rules ask, and in a final round, the lead."""
        allowed = self.solver.odds.least_banks(self.scores)
        return np.maximum(allowed, self.opponents - self.scores + 1) if self.last else allowed


@dataclass(frozen=True)
class Bot(ABC):
    """A built-in strategy. It takes the move it prefers, so many turns can be played at once."""

    name: str
    summary: str

    def __call__(self, position: Position) -> Move:
        return self.choose(position)

    def choose(
        self, position: Position, objective: Objective | None = None, solver: Solver | None = None
    ) -> Move:
        solver = solver_for(position.rules, solver)
        preferences, top = _preferences_alone(self, solver, position.score, position.opponent)
        if position.turn_points >= top * position.rules.unit:
            return position.bank()

        def rank(move: Move) -> tuple[float, bool, int, int]:
            total, left = position.total(move) // position.rules.unit, position.dice_left(move)
            return preferences[total, left, 0], left == 0, total, left

        return max(position.moves(), key=rank)

    @abstractmethod
    def preferences(self, turns: Turns) -> tuple[Floats, int]:
        """`[total, dice, turn]`, with 0 dice for banking and -inf for never; and a total from
        which it always banks. The table runs one best roll past that total."""


@lru_cache(maxsize=256)
def _preferences_alone(
    bot: Bot, solver: Solver, score: int | None, opponent: int | None
) -> tuple[Floats, int]:
    return bot.preferences(Turns.alone(solver, score, opponent))


def _banking_from(preferences: Floats, top: int, turns: Turns) -> tuple[Floats, int]:
    """Gives `preferences` its full length, and rules out rolling from `top` on."""
    rows = np.arange(top + turns.solver.odds.max_gain + 1)
    preferences = preferences[:, : turns.solver.rules.dice + 1].take(rows, axis=0, mode="clip")
    preferences[top:, 1:] = -np.inf
    return preferences, top


def _points_preferences(turns: Turns, top: int) -> Floats:
    odds = turns.solver.odds
    least, column = np.unique(odds.least_banks(turns.scores), return_inverse=True)
    tables = [points_table(odds, int(steps), top)[0] for steps in least]
    return np.concatenate(tables, axis=2)[:, : odds.rules.dice + 1, column]


class Optimal(Bot):
    def choose(
        self, position: Position, objective: Objective | None = None, solver: Solver | None = None
    ) -> Move:
        if objective == "points" and position.final_round:
            objective = "win"  # Points that do not beat the leader are worth nothing.
        return advise(position, objective, solver=solver).best.move

    def preferences(self, turns: Turns) -> tuple[Floats, int]:
        odds, top = turns.solver.odds, int(turns.least.max())
        if turns.objective == "points":
            top = max(top, odds.threshold)
            return _banking_from(_points_preferences(turns, top), top, turns)
        if turns.last:
            rows = np.arange(top + 1)[:, np.newaxis] + top - turns.least
            table = reach_table(odds, top)[:, :, 0].take(rows, axis=0, mode="clip").swapaxes(1, 2)
            table[:, 0][rows < top] = -np.inf
            return _banking_from(table, top, turns)
        payoffs, columns = turns.solver.payoffs(turns.objective), np.maximum(turns.opponents, 0)
        table, top = payoffs.sweep(turns.scores, columns, payoffs.at(turns.scores, columns))
        return _banking_from(table, top, turns)


@dataclass(frozen=True)
class Habit(Bot):
    """Plays every turn alike, except that it banks a win and never banks a lost final round."""

    minds_finish: bool = True

    def preferences(self, turns: Turns) -> tuple[Floats, int]:
        rules, least = turns.solver.rules, turns.least
        top = max(self._limit(turns.solver), int(least.max()))
        if top > MAX_TURN_STEPS:
            raise LimitError(
                f"{self.name} would play turns of {top * rules.unit:,} points, and the limit "
                f"under these rules is {MAX_TURN_STEPS * rules.unit:,}."
            )
        preferences, _ = _banking_from(self._habit(turns, top), top, turns)
        totals = np.arange(len(preferences))[:, np.newaxis]
        if self.minds_finish:
            enough = least if turns.last else rules.steps(rules.target) - turns.scores
            preferences[:, 0][(totals >= enough) & (turns.scores >= 0)] = preferences.max() + 1
        preferences[:, 0][totals < least] = -np.inf
        return preferences, top

    @abstractmethod
    def _limit(self, solver: Solver) -> int:
        """The total, in steps, from which it banks with any dice."""

    @abstractmethod
    def _habit(self, turns: Turns, top: int) -> Floats:
        """Its preferences before the finish is looked at."""


class Greedy(Habit):
    def _limit(self, solver: Solver) -> int:
        return solver.odds.threshold

    def _habit(self, turns: Turns, top: int) -> Floats:
        preferences = _points_preferences(turns, top)
        preferences[:, 0] += 1e-9  # Bank on a tie, whichever way the rounding fell.
        return preferences


@dataclass(frozen=True)
class BankAt(Habit):
    """Takes the richest keep. Banks at `points` plus `average_turns`, or past `risk` of a bust."""

    points: int = 0
    average_turns: float = 0
    risk: float = 1

    def _limit(self, solver: Solver) -> int:
        return solver.rules.steps(self.points + round(self.average_turns * solver.value()))

    def _habit(self, turns: Turns, top: int) -> Floats:
        odds, limit = turns.solver.odds, self._limit(turns.solver)
        totals = np.arange(top + odds.max_gain + 1.0)[:, np.newaxis]
        preferences = np.empty((len(totals), odds.rules.dice + 1, len(turns.scores)))
        # At one total: banking past the limit, a safe roll, banking early, a risky roll.
        preferences[:, 0] = totals + np.where(totals >= limit, 0.75, 0.25)
        preferences[:, 1:] = (totals + np.where(odds.bust > self.risk, 0, 0.5))[:, :, np.newaxis]
        return preferences


BOTS: dict[str, Bot] = {
    bot.name: bot
    for bot in (
        Optimal("optimal", "Always makes the advisor's first choice."),
        Greedy("greedy", "Plays for the most points a turn, and banks a win when it has one."),
        BankAt(
            "cautious",
            "Keeps all scoring dice; banks an average turn, or at a bust risk over 1 in 3.",
            average_turns=1,
            risk=1 / 3,
        ),
        BankAt(
            "reckless",
            "Keeps all scoring dice and rolls until it holds three average turns.",
            average_turns=3,
        ),
    )
}
_PAPER = Greedy(
    "paper", "Plays for the most points a turn, whatever the score.", minds_finish=False
)


def strategy(name: str) -> Bot:
    """One of BOTS, `paper` or `bank-at:N`. Raises InputError."""
    kind, colon, number = name.partition(":")
    if slug(kind) == "bank-at" and colon:
        points = parse_points(number, "The N of bank-at:N")
        summary = f"Keeps all scoring dice and banks at {points:,}."
        return BankAt(f"bank-at:{points}", summary, points=points)
    known = BOTS | {_PAPER.name: _PAPER}
    if slug(name) not in known:
        options = suggestion(name, [*known, "bank-at:N"])
        raise InputError(f"There is no strategy {quoted(name)}. {options}")
    return known[slug(name)]
