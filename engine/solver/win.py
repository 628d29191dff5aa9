"""The two-player game: the chance that the player to move wins."""

from collections.abc import Callable
from functools import partial

import numpy as np

from engine.errors import LimitError
from engine.progress import Progress
from engine.rules import Rules
from engine.solver.final_round import reach_chances
from engine.solver.odds import Floats, Ints, Odds
from engine.solver.payoffs import Payoffs
from engine.solver.settle import settle

MAX_WIN_STEPS = 500
_DIFFERENCES = np.array([[1, 0, 0], [1, -1, 0], [1, -2, 1]])


def check_win_limit(rules: Rules) -> None:
    if rules.steps(rules.target) > MAX_WIN_STEPS:
        raise LimitError(
            f"A two-player game is solved up to {MAX_WIN_STEPS} score steps; under these "
            f"rules, use a target of at most {MAX_WIN_STEPS * rules.unit:,}."
        )


def solve_win(odds: Odds, progress: Progress) -> Payoffs:
    """Payoffs by opposing score: the chance of winning once the dice pass to the opponent."""
    goal = odds.rules.steps(odds.rules.target)
    # Once glibc has freed a block this large, it stops handing each sweep's memory back to the
    # system, which took an eighth of the time.
    np.empty(16 << 20, dtype=np.uint8)
    payoffs = _finish(odds, goal)
    slopes = np.ones(goal)
    levels = [level_scores(level, goal) for level in reversed(range(2 * goal - 1))]
    work = np.cumsum([(len(scores) + 50) * (goal - scores[0]) for scores in levels])
    for scores, done in zip(levels, work, strict=True):
        report = partial(progress, float(done / work[-1]))
        slopes[scores] = _solve_level(payoffs, scores, slopes[scores], report)
    return payoffs


def level_scores(level: int, goal: int) -> Ints:
    """The mover's scores when both sum to `level`. Reversed, they are the opponent's."""
    return np.arange(max(0, level - goal + 1), min(level, goal - 1) + 1)


def _finish(odds: Odds, goal: int) -> Payoffs:
    """Payoffs filled in from the target up: 1, less the chance of being beaten in a final round."""
    beaten = reach_chances(odds) if odds.rules.final_round else np.zeros(1)
    payoffs = Payoffs.ending_in(odds, goal + len(beaten), final=np.ones(goal))
    opponents = np.arange(goal)
    for score in reversed(range(goal, payoffs.last)):
        need = np.maximum(score - opponents + 1, odds.least_banks(opponents))
        payoffs.fill(np.full(goal, score), opponents, 1 - beaten.take(need, mode="clip"))
    return payoffs


def _solve_level(
    payoffs: Payoffs, scores: Ints, slope: Floats, report: Callable[[], None]
) -> Floats:
    opponents = scores[::-1]

    def gains(turns: Ints, lost: Floats) -> Floats:
        report()  # Before every sweep, so that a caller can abandon the work promptly.
        return payoffs.turn_gains(scores[turns], opponents[turns], lost)

    lost, slope = settle(gains, _correct, _guess(payoffs, scores, opponents), slope)
    payoffs.fill(scores, opponents, np.clip(lost, 0, 1))
    return slope


def _guess(payoffs: Payoffs, scores: Ints, opponents: Ints) -> Floats:
    """Extrapolates from the neighbours nearer the end, along both scores at once.

    Each score looks two steps ahead, or as far as the target allows: there the payoffs jump.
    """
    ahead, most = np.arange(3)[:, np.newaxis], payoffs.pays.shape[1] - 1
    near = payoffs.at((scores + ahead)[:, np.newaxis], np.minimum(opponents + ahead, most))
    own, other = (_DIFFERENCES[np.minimum(most - each, 2)] for each in (scores, opponents))
    # The unknown corner still holds 0, so this is what makes the differences vanish.
    guess: Floats = -np.einsum("ta,tb,abt->t", own, other, near)
    return guess.clip(0, 1)


def _correct(lost: Floats, gain: Floats, slope: Floats) -> tuple[Floats, Floats]:
    # A turn is worth lost + gain, and that is 1 minus the bust of its mirror image, in which the
    # scores are swapped. One step solves both linearised equations.
    residual = 1 - lost - gain - lost[::-1]
    mirror, mirror_slope = residual[::-1], slope[::-1]
    step = (mirror - (1 - mirror_slope) * residual) / (slope + mirror_slope - slope * mirror_slope)
    return np.maximum(np.abs(residual), np.abs(mirror)), np.clip(lost + step, 0, 1) - lost
