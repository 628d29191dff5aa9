"""Ranks every legal choice in a position."""

from dataclasses import dataclass

from engine.errors import IllegalMoveError
from engine.notation import Dice
from engine.position import Action, Move, Objective, Position
from engine.reasons import explain, explain_disagreement
from engine.solver.solver import Solver, solver_for
from engine.solver.values import TurnValues

# Choices that agree to this many digits are equally good: what is left is rounding.
_DIGITS = 13


@dataclass(frozen=True)
class Choice:
    """One legal move and what it is worth.

    `turn_points` includes the keep. `bust_probability` is that of the next roll.
    `expected_points` is the turn's value if the rest of it is played for points. `value` is in the
    objective's unit, and `loss` is its distance from the best value.
    """

    action: Action
    keep: Dice
    turn_points: int
    dice_left: int
    bust_probability: float
    expected_points: float
    value: float
    loss: float

    @property
    def move(self) -> Move:
        return Move(self.action, self.keep)


@dataclass(frozen=True)
class Advice:
    """The choices in a position, best first. A bust has none."""

    position: Position
    objective: Objective
    choices: tuple[Choice, ...]

    @property
    def best(self) -> Choice:
        if not self.choices:
            raise IllegalMoveError("Nothing scores: it is a bust, and there is no move to make.")
        return self.choices[0]

    @property
    def reason(self) -> str:
        """One sentence that says why the best choice is best."""
        return explain(self)

    @property
    def disagreement(self) -> str | None:
        """A sentence for when playing for points alone would choose otherwise."""
        return explain_disagreement(self)

    def choice(self, move: Move) -> Choice:
        """The entry for `move`. Raises IllegalMoveError."""
        played = self.position.legal(move)
        return next(choice for choice in self.choices if choice.move == played)


def advise(
    position: Position, objective: Objective | None = None, *, solver: Solver | None = None
) -> Advice:
    """Ranks the moves. By default the objective is points; turns with a score; win with two."""
    solver = solver_for(position.rules, solver)
    objective = objective or default_objective(position)
    solver.check_scores(objective, position.score, position.opponent)
    if position.bust:
        return Advice(position, objective, ())
    values = solver.turn(objective, position.score, position.opponent)
    points = solver.turn("points", position.score)
    rated = [
        (_payoff(values, position, move), _payoff(points, position, move), move)
        for move in position.moves()
    ]
    rated.sort(key=lambda row: (-_rounded(row[0]), row[2].action != "bank", -row[1]))
    best = rated[0][0]
    choices = tuple(
        Choice(
            action=move.action,
            keep=move.keep,
            turn_points=position.total(move),
            dice_left=(left := position.dice_left(move)),
            bust_probability=float(solver.odds.bust[left - 1]) if left else 0.0,
            expected_points=expected,
            value=abs(payoff),
            loss=best - payoff if _rounded(payoff) < _rounded(best) else 0.0,
        )
        for payoff, expected, move in rated
    )
    return Advice(position, objective, choices)


def default_objective(position: Position) -> Objective:
    if position.score is None:
        return "points"
    return "turns" if position.opponent is None else "win"


def _payoff(values: TurnValues, position: Position, move: Move) -> float:
    total, left = position.total(move), position.dice_left(move)
    return values.roll(total, left) if left else values.bank(total)


def _rounded(payoff: float) -> float:
    return float(f"{payoff:.{_DIGITS}g}")
