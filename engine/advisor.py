"""Ranks every legal choice in a position."""

from dataclasses import dataclass

from engine.position import Move, Objective, Position
from engine.ranking import Choice, Ranking
from engine.reasons import explain, explain_disagreement
from engine.solver.solver import Solver, solver_for
from engine.solver.values import TurnValues

# Choices that agree to this many digits are equally good: what is left is rounding.
_DIGITS = 13
_NOISE = 1e-14


@dataclass(frozen=True)
class Advice(Ranking):
    """The choices in a position, best first, and why. A bust has none."""

    @property
    def reason(self) -> str:
        """One sentence that says why the best choice is best."""
        return explain(self)

    @property
    def disagreement(self) -> str | None:
        """A sentence for when playing for points alone would choose otherwise."""
        return explain_disagreement(self)


def advise(
    position: Position, objective: Objective | None = None, *, solver: Solver | None = None
) -> Advice:
    """Ranks the moves. By default the objective is points; turns with a score; win with more."""
    solver = solver_for(position.rules, solver)
    objective = objective or position.objective
    solver.check_scores(objective, position.score, position.opponent)
    situation = position.situation
    exact = solver.is_exact(objective, situation)
    if not (moves := position.moves()):
        return Advice(position, objective, (), exact)
    values, points = solver.values(objective, situation), solver.values("points", situation)
    rated = [
        (_payoff(values, position, move), _payoff(points, position, move), move) for move in moves
    ]
    if objective != "points":  # Nothing is better than finishing, whatever rounding says.
        most = float(objective == "win")
        rated = [(most if own > most - _NOISE else own, more, move) for own, more, move in rated]
    rated.sort(key=lambda row: (-_rounded(row[0]), row[2].action != "bank", -row[1]))
    best = rated[0][0]
    choices = tuple(
        Choice(
            action=move.action,
            keep=move.keep,
            turn_points=position.total(move),
            dice_left=position.dice_left(move),
            bust_probability=position.bust_chance(move),
            expected_points=expected,
            value=payoff if objective == "points" else abs(payoff),
            loss=best - payoff if _rounded(payoff) < _rounded(best) else 0.0,
        )
        for payoff, expected, move in rated
    )
    return Advice(position, objective, choices, exact)


def _payoff(values: TurnValues, position: Position, move: Move) -> float:
    total, left = position.total(move), position.dice_left(move)
    return values.roll(total, left) if left else values.bank(total)


def _rounded(payoff: float) -> float:
    return float(f"{payoff:.{_DIGITS}g}")
