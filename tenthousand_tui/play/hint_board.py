"""Advice for a game played elsewhere, a roll at a time. It remembers its settings, and no game."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from engine import Advice, InputError, Move, Position, Rules, Solver, advise, load_rules
from engine.notation import Dice, dice_count, faces, parse_points
from engine.position import Objective
from engine.rulefile import format_rules, parse_rules
from engine.text import slug
from tenthousand_tui.storage.home import cached_solver
from tenthousand_tui.storage.rule_sets import find_rules
from tenthousand_tui.storage.settings import store, stored
from tenthousand_tui.text import phrases

SETTINGS = {
    "rules NAME": "play by a preset or a saved set",
    "target P": "play to this score",
    "score P": "your score, to finish in the fewest turns; score off plays for points",
    "opponent P": "theirs too, to play to win; opponent off for solitaire",
    "points P": "what is already set aside in this turn",
    "new": "start a new turn",
}
_SETTING = re.compile(r"\s*(rules|target|score|opponents?|vs|points)\b[\s:=]*(\S.*?)\s*", re.I)
_OFF = ("off", "none", "no", "")


@dataclass(frozen=True)
class Elsewhere:
    """How the other game stands. `dice_left` is 0 at the start of a turn."""

    rules: Rules
    score: int | None = None
    opponent: int | None = None
    turn_points: int = 0
    dice_left: int = 0

    def __post_init__(self) -> None:
        at = self.position((1,))
        self.solver.check_scores(at.objective, self.score, self.opponent)

    @classmethod
    def remembered(cls) -> Self:
        with suppress(ValueError, TypeError, KeyError, AttributeError):
            saved = stored("hint")
            return cls(parse_rules(saved["rules"]), saved["score"], saved["opponent"])
        return cls(load_rules())

    @property
    def solver(self) -> Solver:
        return cached_solver(self.rules)

    @property
    def objective(self) -> Objective:
        return self.position((1,)).objective

    def position(self, dice: Dice) -> Position:
        """A roll of all the dice, when fewer were left, can only start a new turn."""
        anew = 0 < self.dice_left < len(dice) == self.rules.dice
        return Position(
            self.rules, dice, 0 if anew else self.turn_points, self.score, self.opponent
        )

    def settings(self) -> dict[str, object]:
        return {"rules": format_rules(self.rules), "score": self.score, "opponent": self.opponent}

    @property
    def outlook(self) -> str:
        at = self.position((1,))
        return f"{phrases.standing(at)} {phrases.AIMS[at.objective]}".strip()

    def __str__(self) -> str:
        return f"{self.rules.name}. {self.outlook}"


class HintBoard:
    def __init__(self, state: Elsewhere) -> None:
        self.state = state
        self._earlier: list[Elsewhere] = []

    @property
    def prompt(self) -> str:
        state = self.state
        aside = f"With {state.turn_points:,} set aside, type" if state.turn_points else "Type"
        return f"{aside} your {dice_count(state.dice_left or state.rules.dice)}"

    def advice(self, dice: Dice) -> Advice:
        return advise(self.state.position(dice), solver=self.state.solver)

    def pick(self, position: Position, move: Move | None) -> str:
        """Carries a move, or with None a bust, over to the next roll. Says what was done."""
        fresh = replace(self.state, turn_points=0, dice_left=0)
        if move is None:
            self.change(fresh)
            return "Bust. A new turn."
        total = position.total(move)
        if move.action == "roll":
            self.change(replace(fresh, turn_points=total, dice_left=position.dice_left(move)))
            return f"Kept {faces(move.keep)}, for {total:,} this turn."
        if fresh.score is None:
            self.change(fresh)
            return f"Banked {total:,}. A new turn."
        if (score := fresh.score + total) >= fresh.rules.target or position.final_round:
            self.change(replace(fresh, score=0, opponent=fresh.opponent and 0))
            return f"Banked {total:,}, ending on {score:,}. The scores start again from 0."
        self.change(replace(fresh, score=score))
        return f"Banked {total:,}, for a score of {score:,}. A new turn."

    def changed_by(self, line: str) -> Elsewhere | None:
        """What a line like `score 3200` would make of the board; None if it is no such line."""
        state = self.state
        if slug(line) in ("new", "new-turn", "n", "bust"):
            return replace(state, turn_points=0, dice_left=0)
        if not (setting := _SETTING.fullmatch(line)):
            return None
        key, text = setting[1].lower(), setting[2]
        if key == "rules":
            return Elsewhere(find_rules(text))
        if key == "target":
            return replace(state, rules=replace(state.rules, target=parse_points(text, "A target")))
        if key == "points":
            return replace(state, turn_points=parse_points(text, "Turn points"), dice_left=0)
        points = read_score(text)
        if key == "score":
            return replace(state, score=points, opponent=None if points is None else state.opponent)
        return replace(state, score=state.score or 0, opponent=points)

    def change(self, state: Elsewhere) -> None:
        self._earlier.append(self.state)
        self._become(state)

    def undo(self) -> None:
        if not self._earlier:
            raise InputError("There is nothing to undo yet.")
        self._become(self._earlier.pop())

    def _become(self, state: Elsewhere) -> None:
        if state.settings() != self.state.settings():
            store("hint", state.settings())
        self.state = state


def read_score(text: str) -> int | None:
    return None if slug(text) in _OFF else parse_points(text)
