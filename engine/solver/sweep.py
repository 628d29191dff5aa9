"""The one backward pass behind every value."""

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.solver.odds import Floats, Ints, Odds

Table = NDArray[Any]

# Payoffs that differ by less than this are rounding, not a real fall from one total to the next.
_NOISE = 1e-12
# A band of totals is worth a table of its own once it spares this many rows of single turns.
_BAND_SAVING = 600
# Leaving out the rolls of a few dice pays for its checks only on a long list of moves.
_LONG_LIST = 300
_CHECKED_ROWS = 12


def sweep(odds: Odds, bank: Table, top: int) -> Table:
    """The value of every total and number of dice in a batch of turns: `[total, cell, turn]`.

    `bank[total, turn]` is what banking pays above a bust, or -inf where it is not allowed. Banking
    must be right from `top` on, and `bank` must run one best roll past it.
    """
    return _fill(odds if _falls(bank) else odds.rising, _unswept(odds, bank, top), top)


def sweep_starts(odds: Odds, bank: Floats, tops: Ints) -> Floats:
    """`sweep` for only the value of each turn at its start, when each has a top of its own.

    A player who trails plays far longer turns than one who leads, so the totals are swept in
    bands, each for the turns that reach it.
    """
    order, reach = np.argsort(-tops, kind="stable"), odds.max_gain
    above = np.empty((0, 1, 0))
    falls, few_roll = False, len(odds.cells) < _LONG_LIST
    for low, high, count in _bands(tops[order]):
        band, top = bank[low : high + reach].take(order[:count], axis=1), high - low
        table = _unswept(odds, band, top)
        table[top:, :, : above.shape[2]][: len(above)] = above
        falls = falls or _falls(band)
        if not (falls or few_roll):
            top = _fill_while_few_dice_bank(odds, table, top)
            few_roll = top > 0
        above = _fill(odds if falls else odds.rising, table, top)[:reach]
    starts = np.empty(len(tops))
    starts[order] = above[0, odds.rules.dice]
    return starts


def _fill(odds: Odds, table: Table, top: int) -> Table:
    """Fills in the totals below `top`, from high to low.

    roll[t, n] = sum over outcomes of P(outcome | n) * the best cell that the outcome offers
    best[t, n] = max(bank[t], roll[t, n])
    """
    dice, best_offers = odds.rules.dice, offers_in(odds, table)
    average = odds.average_exactly if table.dtype.hasobject else odds.chances.dot
    rows = table[:top][::-1]
    for total, bank, roll, best in zip(
        reversed(range(top)), rows[:, 0], rows[:, 1 : dice + 1], rows[:, dice + 1 :], strict=True
    ):
        average(best_offers(total), roll)
        np.maximum(roll, bank, out=best)
    return table


def _fill_while_few_dice_bank(odds: Odds, table: Floats, top: int) -> int:
    """Fills down to the first total at which a few dice are worth rolling, and returns it."""
    bank, few = table[:, 0], table[:, 1 : odds.few_dice + 1]
    while top > 0 and np.isfinite(bank[low := max(top - _CHECKED_ROWS, 0)]).all():
        _fill(odds.many_dice, table[low:], top - low)
        (rolled,) = (few[low:top].max(axis=1) > bank[low:top]).any(axis=1).nonzero()
        if len(rolled):
            return low + int(rolled[-1]) + 1
        top = low
    return top


def _unswept(odds: Odds, bank: Table, top: int) -> Table:
    """A table that holds the banks, and from `top` on no roll."""
    dice = odds.rules.dice
    table = np.empty((len(bank), odds.width, bank.shape[1]), dtype=bank.dtype)
    table[:, 0] = bank
    table[top:, 1 : dice + 1] = -np.inf
    table[top:, dice + 1 :] = bank[top:, np.newaxis]
    return table


def _falls(bank: Table) -> bool:
    return not bank.dtype.hasobject and bool((bank[1:] + _NOISE < bank[:-1]).any())


def _bands(tops: Ints) -> Iterator[tuple[int, int, int]]:
    """For falling `tops`: each band's lowest total, its top, and how many turns it holds."""
    high, counts = int(tops[0]), np.arange(len(tops))
    spared = np.minimum(len(tops) - counts, 40)
    while count := int(((high - tops) * spared > _BAND_SAVING).argmax()):
        yield int(tops[count]), high, count
        high = int(tops[count])
    yield 0, high, len(tops)


def offers_in(odds: Odds, table: Table) -> Callable[[int], Table]:
    """A function from a total to the greatest cell that each outcome offers: `[outcome, turn]`.

    Each call overwrites the last result: the sweep makes hundreds of thousands of them.
    """
    cells = table.reshape(-1, table.shape[2])
    offers = np.empty((len(odds.cells), table.shape[2]), dtype=table.dtype)
    first = offers[: odds.layers[0]]
    rivals = [
        (offers[:size], offers[start : start + size])
        for start, size in zip(accumulate(odds.layers), odds.layers[1:], strict=False)
    ]

    def best_offers(total: int) -> Table:
        cells[total * odds.width :].take(odds.cells, 0, offers, "clip")
        for leader, rival in rivals:
            np.maximum(leader, rival, out=leader)
        return first

    return best_offers
