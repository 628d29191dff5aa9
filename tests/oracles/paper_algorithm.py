"""Algorithm 1 of Crocce and Mordecki over its own states, in fractions. It uses no engine code.

A state is (tau, configuration, dice), and a configuration is (fives, ones, triple).
"""

from collections import Counter
from fractions import Fraction
from itertools import product

THRESHOLD = 56
BUST = (0, 0, 0)


def configuration(roll):
    triple = next((face for face in (2, 3, 4, 6) if roll.count(face) >= 3), 0)
    return roll.count(5), roll.count(1), triple


def chips(config):
    fives, ones, triple = config
    return fives + 2 * ones + 14 * (ones >= 3) + 7 * (fives >= 3) + 2 * triple


def scoring_dice(config):
    fives, ones, triple = config
    return (1,) * ones + (5,) * fives + (triple,) * (3 if triple else 0)


def is_smaller(small, large):
    within = small[0] <= large[0] and small[1] <= large[1] and small[2] in (0, large[2])
    return within and small not in (large, BUST)


FREQUENCIES = {
    dice: Counter(map(configuration, product(range(1, 7), repeat=dice))) for dice in range(1, 6)
}
CONFIGURATIONS = [config for config in FREQUENCIES[5] if config != BUST]


def after_roll(tau, dice, config):
    return tau + chips(config), config, dice - len(scoring_dice(config)) or 5


def solve():
    """The value of the game, and a function that gives the value of any state."""
    values = {}

    def value(state):
        return values.get(state, Fraction(state[0]))

    def rolling(tau, dice):
        return sum(
            Fraction(ways, 6**dice) * value(after_roll(tau, dice, config))
            for config, ways in FREQUENCIES[dice].items()
            if config != BUST
        )

    for tau in reversed(range(THRESHOLD)):
        for dice in range(5, 0, -1):
            worth = rolling(tau, dice)
            for config in CONFIGURATIONS:
                used = len(scoring_dice(config))
                if worth <= tau or (dice < 5 and used + dice > 5):
                    continue
                values[tau, config, dice] = worth
                for larger in CONFIGURATIONS if dice < 5 else ():
                    left = dice + used - len(scoring_dice(larger))
                    source = (tau - chips(config) + chips(larger), larger, left)
                    if is_smaller(config, larger) and left > 0 and value(source) < worth:
                        values[source] = worth
    return rolling(0, 5), value


def reachable():
    """Every (tau before, dice rolled, configuration) that play below the threshold can meet."""
    rolls, waiting, seen = [], [(0, 5)], {(0, 5)}
    while waiting:
        tau, dice = waiting.pop()
        for config in FREQUENCIES[dice].keys() - {BUST}:
            rolls.append((tau, dice, config))
            hot = len(scoring_dice(config)) == dice
            for kept in CONFIGURATIONS:
                total, _, left = after_roll(tau, dice, kept)
                allowed = kept == config or (is_smaller(kept, config) and not hot)
                if allowed and total < THRESHOLD and (total, left) not in seen:
                    seen.add((total, left))
                    waiting.append((total, left))
    return rolls
