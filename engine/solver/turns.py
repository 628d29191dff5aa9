"""The fewest expected turns to the target."""

import numpy as np

from engine.errors import LimitError
from engine.progress import Progress
from engine.rules import Rules
from engine.solver.odds import Floats, Ints, Odds
from engine.solver.payoffs import Payoffs
from engine.solver.settle import settle

MAX_TURNS_STEPS = 10_000


def check_turns_limit(rules: Rules) -> None:
    if rules.steps(rules.target) > MAX_TURNS_STEPS:
        raise LimitError(
            f"A solitaire game is solved up to {MAX_TURNS_STEPS:,} score steps; under these "
            f"rules, use a target of at most {MAX_TURNS_STEPS * rules.unit:,}."
        )


def solve_turns(odds: Odds, progress: Progress) -> Payoffs:
    """Payoffs in one column: minus the expected turns from each score."""
    goal = odds.rules.steps(odds.rules.target)
    payoffs = Payoffs.ending_in(odds, goal + 1, final=np.zeros(1))
    column = np.zeros(1, dtype=np.int64)
    slope: Floats = np.ones(1)

    def gains(_: Ints, lost: Floats) -> Floats:
        return payoffs.turn_gains(scores, column, lost)

    for done, scores in enumerate(np.arange(goal)[::-1, np.newaxis], start=1):
        guess = 2 * payoffs.at(scores + 1, column) - payoffs.at(scores + 2, column)
        lost, slope = settle(gains, _correct, guess, slope)
        payoffs.fill(scores, column, lost)
        progress(done / goal)
    return payoffs


def _correct(lost: Floats, gain: Floats, slope: Floats) -> tuple[Floats, Floats]:
    # Playing a turn costs one turn, so it must gain exactly one over a bust.
    return np.abs(gain - 1), (gain - 1) / slope
