"""The one backward pass behind every value."""

from collections.abc import Callable
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.solver.odds import Odds

Table = NDArray[Any]


def sweep(odds: Odds, bank: Table, top: int) -> Table:
    """The value of every total and number of dice in a batch of turns: `[total, cell, turn]`.

        roll[t, n] = sum over outcomes of P(outcome | n) * the best cell that the outcome offers
        best[t, n] = max(bank[t], roll[t, n])

    `bank[t, turn]` is what banking pays above a bust, or -inf where it is not allowed. Banking
    must be right from `top` on, and totals past the last row pay what that row pays.
    """
    dice = odds.rules.dice
    table = np.empty((len(bank), odds.width, bank.shape[1]), dtype=bank.dtype)
    table[:top, 0] = bank[:top]
    table[top:] = bank[top:, np.newaxis]
    roll, best = table[:, 1 : dice + 1], table[:, dice + 1 :]
    best_offers = offers_in(odds, table)
    for total in reversed(range(top)):
        rolling = roll[total]
        odds.average(best_offers(total), out=rolling)
        np.maximum(rolling, bank[total], out=best[total])
    return table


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
        cells[total * odds.width :].take(odds.cells, axis=0, out=offers, mode="clip")
        for leader, rival in rivals:
            np.maximum(leader, rival, out=leader)
        return first

    return best_offers
