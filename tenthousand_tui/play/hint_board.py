"""Advice for a game played elsewhere, a roll at a time. It remembers its settings, and no game."""

import re
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import Any, Self

from engine import Advice, InputError, Move, Position, Rules, Situation, Solver, advise, load_rules
from engine.notation import Dice, dice_count, faces, parse_points, parse_score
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
    "opponent P": "theirs too, to play to win; several in their order of play; or opponent off",
    "busts N, seat N": "your busts in a row, and your place in the round, where rules use them",
    "points P": "what is already set aside in this turn",
    "new": "start a new turn",
}
_SETTING = re.compile(
    r"\s*(rules|target|score|opponents?|vs|points|busts|seat)\b[\s:=]*(\S.*?)\s*", re.I
)
_OFF = ("off", "none", "no", "")


@dataclass(frozen=True)
class Elsewhere:
    """How the other game stands. `dice_left` is 0 at the start of a turn."""

    rules: Rules
    at: Situation = Situation()  # noqa: RUF009
    turn_points: int = 0
    dice_left: int = 0

    def __post_init__(self) -> None:
        at = self.position((1,))
        self.solver.check_scores(at.objective, at.score, at.opponent)

    @classmethod
    def remembered(cls) -> Self:
        with suppress(ValueError, TypeError, KeyError, AttributeError):
            saved = stored("hint")
            return cls(parse_rules(saved["rules"]), Situation(**saved["at"]))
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
        return Position.at(self.rules, dice, 0 if anew else self.turn_points, self.at)

    def settings(self) -> dict[str, object]:
        return {"rules": format_rules(self.rules), "at": asdict(self.at)}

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
        state, total = self.state, position.total(move) if move else 0
        if move and move.action == "roll":
            self.change(replace(state, turn_points=total, dice_left=position.dice_left(move)))
            return f"Kept {faces(move.keep)}, for {total:,} this turn."
        at, rules = state.at, state.rules
        score, busts = rules.after_turn(at.score or 0, at.busts, total, floor=True)
        said = f"Banked {total:,}" if total else "Won" if position.wins_at_once else "Bust"
        if at.score is None:
            at, said = replace(at, busts=busts, turns_left=None), f"{said}. A new turn."
        elif score >= rules.target or position.final_round or position.wins_at_once:
            at = Situation(0, (0,) * len(at.opponents), at.seat)
            said = f"{said}, ending on {score:,}. The scores start again from 0."
        else:
            at, said = (
                replace(at, score=score, busts=busts),
                f"{said}, for a score of {score:,}. A new turn.",
            )
        self.change(Elsewhere(rules, at))
        return said

    def changed_by(self, line: str) -> Elsewhere | None:
        """What a line like `score 3200` would make of the board; None if it is no such line."""
        state = self.state
        if slug(line) in ("new", "new-turn", "n"):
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
        if key in ("busts", "seat"):
            number: dict[str, Any] = {key: parse_points(text, key.capitalize())}
            return replace(state, at=replace(state.at, **number))
        score = read_score(text) if key == "score" else state.at.score or 0
        others = state.at.opponents * (score is not None) if key == "score" else read_scores(text)
        return replace(state, at=with_scores(state.at, score, others))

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
    return None if slug(text) in _OFF else parse_score(text)


def read_scores(text: str) -> tuple[int, ...]:
    return (
        ()
        if slug(text) in _OFF
        else tuple(map(parse_score, re.split(r",? +(?:and )?", text.strip())))
    )


def with_scores(at: Situation, score: int | None, others: tuple[int, ...]) -> Situation:
    seat = min(at.seat, len(others) + 1)
    return replace(
        at,
        score=score,
        opponents=others,
        seat=seat,
        opponent_busts=at.opponent_busts[: len(others)],
    )
