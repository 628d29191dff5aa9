"""What can happen in a game besides a move. All but a Roll are entries on a scorepad."""

from dataclasses import dataclass

from engine.notation import Dice


@dataclass(frozen=True)
class Roll:
    """Dice as they fell."""

    dice: Dice


@dataclass(frozen=True)
class Total:
    """The whole turn banked `points`; 0 is a bust."""

    points: int


@dataclass(frozen=True)
class Edit:
    """A player's `turn`, counted from 1, banked `points` after all."""

    seat: int
    turn: int
    points: int


@dataclass(frozen=True)
class SetScore:
    seat: int
    score: int


@dataclass(frozen=True)
class Join:
    name: str
    score: int = 0


@dataclass(frozen=True)
class Leave:
    seat: int


Correction = Edit | SetScore | Join | Leave
Entry = Total | Correction
