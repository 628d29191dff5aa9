"""One rule set's tables, solved when first needed."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

import numpy as np

from engine.errors import InputError
from engine.notation import check_faces
from engine.position import Objective
from engine.progress import Progress, ignore
from engine.rules import Rules
from engine.solver.cache import CacheEntry
from engine.solver.final_round import reach_table
from engine.solver.odds import odds_for
from engine.solver.payoffs import Payoffs
from engine.solver.points import exact_points, points_table
from engine.solver.turns import check_turns_limit, solve_turns
from engine.solver.values import TurnValues
from engine.solver.win import check_win_limit, solve_win
from engine.text import quoted


class Solver:
    """Exact values under `rules`. Raises LimitError for a problem past the stated limits.

    `cache` is a folder in which to keep solved tables. `give_backs` allows only those give-backs,
    such as `[(5,), (5, 5)]`. `strict` is accepted and changes nothing.
    """

    def __init__(
        self,
        rules: Rules,
        *,
        cache: Path | None = None,
        give_backs: Iterable[Iterable[int]] | None = None,
        strict: bool = False,
    ) -> None:
        self.rules = rules
        self._cache = cache
        allowed = {tuple(sorted(check_faces(dice))) for dice in give_backs or ()}
        self._variant = None if give_backs is None else sorted(allowed)
        self.odds = odds_for(rules, None if give_backs is None else frozenset(allowed))
        self._payoffs: dict[Objective, Payoffs] = {}
        self._turn = lru_cache(maxsize=64)(self._sweep_turn)

    def value(self, objective: Objective = "points", progress: Progress = ignore) -> float:
        """The game from its start: points a turn, turns to the target, or the starter's chance."""
        if objective == "points":
            return self.turn("points").start
        lost = float(self.payoffs(objective, progress).pays[0, 0])
        return -lost if objective == "turns" else 1 - lost

    def fraction(self) -> Fraction:
        """The points a turn, exactly."""
        return exact_points(self.odds, self.rules.steps(self.rules.minimum_bank))

    def check(self, objective: Objective) -> None:
        """Raises LimitError at once if `objective` is too large to solve."""
        if objective == "turns":
            check_turns_limit(self.rules)
        elif objective == "win":
            check_win_limit(self.rules)
        elif objective != "points":
            raise InputError(f"An objective is points, turns or win, not {quoted(objective)}.")

    def is_ready(self, objective: Objective) -> bool:
        """Whether `objective` needs no solving, since it is in memory or in the cache."""
        if objective == "points" or objective in self._payoffs:
            return True
        entry = self._entry(objective)
        if entry and (tables := entry.load()) is not None:
            self._payoffs[objective] = Payoffs(self.odds, tables)
        return objective in self._payoffs

    def prepare(self, objective: Objective, progress: Progress = ignore) -> None:
        """Solves `objective` unless it is ready. `progress` may raise to abandon the work."""
        self.check(objective)
        if self.is_ready(objective):
            return
        solve = solve_turns if objective == "turns" else solve_win
        self._payoffs[objective] = solve(self.odds, progress)
        if entry := self._entry(objective):
            entry.store(self._payoffs[objective].tables)

    def payoffs(self, objective: Objective, progress: Progress = ignore) -> Payoffs:
        self.prepare(objective, progress)
        return self._payoffs[objective]

    def turn(
        self, objective: Objective, score: int | None = None, opponent: int | None = None
    ) -> TurnValues:
        """The values within one turn from these scores. Raises InputError if the game is over."""
        if objective == "points":
            return self._turn(objective, 0 if score == 0 else None, None)
        self.check_scores(objective, score, opponent)
        return self._turn(objective, score, opponent if objective == "win" else None)

    def check_scores(self, objective: Objective, score: int | None, opponent: int | None) -> None:
        if objective == "points":
            return
        if score is None or (objective == "win" and opponent is None):
            needed = "both scores" if objective == "win" else "a score"
            raise InputError(f"The objective {objective} needs {needed}.")
        rival = opponent if objective == "win" and not self.rules.final_round else None
        if (lead := max(score, rival or 0)) >= self.rules.target:
            raise InputError(
                f"A score of {lead:,} has reached the target of {self.rules.target:,}, so there "
                "is no move to make; give a lower score or a higher target."
            )

    def _entry(self, objective: Objective) -> CacheEntry | None:
        if self._cache is None:
            return None
        return CacheEntry(self._cache, objective, replace(self.rules, name="-"), self._variant)

    def _sweep_turn(
        self, objective: Objective, score: int | None, opponent: int | None
    ) -> TurnValues:
        odds, steps, unit = self.odds, self.rules.steps, float(self.rules.unit)
        least = steps(self.rules.least_bank(score))
        if objective == "points":
            return TurnValues(odds, *points_table(odds, least), 0.0, lambda total: total * unit)
        own, other = np.array([steps(score or 0)]), np.array([steps(opponent or 0)])
        if self.rules.is_last_turn(opponent):
            need = max(int(other[0] - own[0]) + 1, least)
            return TurnValues(odds, reach_table(odds, need), need, 0.0, lambda t: (t >= need) * 1.0)
        payoffs = self.payoffs(objective)
        lost = payoffs.at(own, other)
        table, top = payoffs.sweep(own, other, lost)
        return TurnValues(odds, table, top, float(lost[0]), lambda t: payoffs.at(own + t, other))


@lru_cache(maxsize=8)
def _shared(rules: Rules) -> Solver:
    return Solver(rules)


def solver_for(rules: Rules, solver: Solver | None = None) -> Solver:
    """`solver` if it is given and fits `rules`; otherwise one kept in memory for them."""
    if solver is not None and solver.rules != rules:
        raise InputError("That solver was made for other rules; make one with these rules.")
    return solver or _shared(rules)
