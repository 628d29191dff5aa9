"""The most points a turn: the paper's game."""

from fractions import Fraction

import numpy as np

from engine.errors import LimitError
from engine.solver.odds import Floats, Odds
from engine.solver.sweep import sweep

MAX_EXACT_STEPS = 1_500


def points_table(odds: Odds, least: int, top: int = 1) -> tuple[Floats, int]:
    """The table, in points, of a turn that must make `least` steps, and the total it starts at."""
    top = max(odds.threshold, least, top)
    bank = np.arange(top + odds.max_gain + 1.0)[:, np.newaxis] * odds.rules.unit
    bank[:least] = -np.inf
    return sweep(odds, bank, top), top


def exact_points(odds: Odds, least: int) -> Fraction:
    """The same sweep in integers, scaled so that no division leaves a remainder."""
    top = max(odds.threshold, least, 1)
    if top > MAX_EXACT_STEPS:
        raise LimitError(
            f"The fraction is worked out for turns of up to {MAX_EXACT_STEPS:,} steps, and these "
            f"rules need {top:,}. Ask for the decimal value instead."
        )
    scale = odds.rolls**top
    totals = range(top + odds.max_gain + 1)
    bank = np.array([[total * scale if total >= least else -1] for total in totals], dtype=object)
    return Fraction(sweep(odds, bank, top)[0, odds.rules.dice, 0] * odds.rules.unit, scale)
