"""The last turn of a game with a final round."""

import numpy as np

from engine.errors import LimitError
from engine.solver.odds import MAX_TURN_STEPS, Floats, Odds
from engine.solver.sweep import sweep

# A lead that is beaten less often than this counts as safe. No chance of winning is off by more,
# since a game has one final round.
NEGLIGIBLE = 1e-10


def reach_table(odds: Odds, need: int) -> Floats:
    """The table of a turn that pays 1 for banking `need` steps or more, and otherwise nothing."""
    if need > MAX_TURN_STEPS:
        raise LimitError(
            f"A final round is solved up to a deficit of {MAX_TURN_STEPS * odds.rules.unit:,} "
            "points, and this one can need more. Use rounder points, or no final round."
        )
    bank = np.zeros((need + odds.max_gain, 1))
    bank[need:] = 1
    table = sweep(odds, bank, need)[: need + 1]
    table[need] = 1
    return table


def reach_chances(odds: Odds) -> Floats:
    """The best chance of making 0, 1, 2... steps in one turn, ending in a 0 once negligible."""
    need = 256
    while True:
        chances: Floats = reach_table(odds, need)[::-1, odds.rules.dice, 0]
        if chances[-1] < NEGLIGIBLE:
            return np.append(chances[chances >= NEGLIGIBLE], 0.0)
        need *= 2
