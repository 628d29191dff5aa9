"""Plain value iteration over every state of a game. It shares only the legal moves with the engine.

Scores and totals are in steps. A turn that reaches `beyond` steps past the target banks.
"""

from collections import Counter
from itertools import product

import numpy as np

from engine import Position

TOLERANCE = 1e-13


def outcomes(rules):
    """For each number of dice: the chance of each (banked gain, {(gain, dice left)}), or None."""
    found = {}
    for dice in range(1, rules.dice + 1):
        rolls = Counter(tuple(sorted(roll)) for roll in product(range(1, 7), repeat=dice))
        found[dice] = Counter()
        for roll, ways in rolls.items():
            position = Position(rules, roll)
            moves = [move for move in position.moves() if move.action == "roll"]
            keeps = {(position.total(m) // rules.unit, position.dice_left(m)) for m in moves}
            key = (max(keeps)[0], frozenset(keeps)) if keeps else None
            found[dice][key] += ways / 6**dice
    return found


def _iterate(rules, shape, payoffs):
    """`rolling[dice][..., total]`, where `payoffs(start)` gives what banks and busts pay."""
    odds, totals = outcomes(rules), np.arange(shape[-1])
    rolling = {dice: np.zeros(shape) for dice in odds}

    def ahead(values, gain):
        return values[..., np.minimum(totals + gain, totals[-1])]

    while True:
        bank, bust = payoffs(rolling[rules.dice][..., 0])
        fresh = {dice: np.zeros(shape) for dice in odds}
        for dice, chances in odds.items():
            for outcome, chance in chances.items():
                if outcome is None:
                    fresh[dice] += chance * bust[..., np.newaxis]
                    continue
                best = ahead(bank, outcome[0])
                for gain, left in outcome[1]:
                    best = np.maximum(best, ahead(rolling[left], gain))
                fresh[dice] += chance * best
        change = max(np.abs(fresh[dice] - rolling[dice]).max() for dice in odds)
        rolling = fresh
        if change < TOLERANCE:
            return rolling[rules.dice][..., 0]


def _least(rules, scores):
    least = np.maximum(np.where(scores == 0, rules.opening, 0), rules.minimum_bank)
    return -(-least // rules.unit)


def turns(rules):
    """The expected turns to the target from each score."""
    goal = rules.steps(rules.target)
    scores, totals = np.ogrid[:goal, : goal + rules.steps(rules.least_bank(0)) + 1]

    def payoffs(start):
        later = np.append(start - 1, 0)
        bank = later[np.minimum(scores + totals, goal)]
        return np.where(totals >= _least(rules, scores), bank, -np.inf), later[:goal]

    return 1 - _iterate(rules, (goal, totals.size), payoffs)


def reach(rules, most):
    """The best chance of banking 0, 1 ... `most` steps in one turn."""
    needs, totals = np.ogrid[: most + 1, : most + 1]
    bank = np.where(totals >= needs, 1.0, -np.inf)
    return _iterate(rules, bank.shape, lambda _: (bank, np.zeros(most + 1)))


def wins(rules, beyond=0):
    """`[score, opponent]`: the mover's chance of winning."""
    goal = rules.steps(rules.target)
    length = goal + rules.steps(rules.least_bank(0)) + beyond + 1
    own, other, totals = np.ogrid[:goal, :goal, :length]
    finished = 1.0
    if rules.final_round:
        need = np.maximum(own + totals - other + 1, _least(rules, other))
        finished = 1 - reach(rules, int(need.max()))[need]

    def payoffs(start):
        passed = 1 - start[other, np.minimum(own + totals, goal - 1)]
        bank = np.where(own + totals >= goal, finished, passed)
        return np.where(totals >= _least(rules, own), bank, -np.inf), 1 - start.T

    return _iterate(rules, (goal, goal, length), payoffs)
