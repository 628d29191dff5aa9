"""A decision: the dice on the table, what is at stake, and the legal moves."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from engine.errors import IllegalMoveError, InputError
from engine.notation import Dice, check_faces, dice_count, faces
from engine.rules import Rules
from engine.scoring import bust_chance, scorer
from engine.text import quoted

Action = Literal["roll", "bank"]
Objective = Literal["points", "turns", "win"]
MAX_TOTAL = 1_000_000_000


@dataclass(frozen=True)
class Move:
    """Keep some dice and roll on, or bank. `keep` holds sorted faces."""

    action: Action
    keep: Dice = ()

    def __post_init__(self) -> None:
        if self.action not in ("roll", "bank"):
            raise InputError(f"A move is roll or bank, not {quoted(self.action)}.")
        object.__setattr__(self, "keep", tuple(sorted(check_faces(self.keep))))


@dataclass(frozen=True)
class Position:
    """All that a decision depends on. It holds no seed, so it says nothing of dice to come.

    `turn_points` were set aside before this roll. `score` is None when each turn stands alone,
    and `opponent` is the best of the other players' scores, if there are any.
    Raises InputError if the dice or totals do not fit the rules.
    """

    rules: Rules
    dice: Dice
    turn_points: int = 0
    score: int | None = None
    opponent: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "dice", tuple(sorted(check_faces(self.dice))))
        if not 1 <= len(self.dice) <= self.rules.dice:
            raise InputError(
                f"That is {dice_count(len(self.dice))}; these rules use {self.rules.dice}, "
                "or fewer once some are kept."
                + (" For six dice, use the rules farkle." if len(self.dice) == 6 else "")
            )
        if self.opponent is not None and self.score is None:
            raise InputError("An opponent's score needs the player's own score too.")
        self._check_total("Turn points", self.turn_points)
        self._check_total("A score", self.score or 0)
        self._check_total("An opponent's score", self.opponent or 0)

    def _check_total(self, what: str, points: int) -> None:
        if not 0 <= points <= MAX_TOTAL:
            raise InputError(f"{what} must be from 0 to {MAX_TOTAL:,}, not {points:,}.")
        if points % self.rules.unit:
            raise InputError(
                f"{what} must be a multiple of {self.rules.unit:,} under these rules, "
                f"and {points:,} is not."
            )

    @property
    def objective(self) -> Objective:
        """What its scores allow playing for: points with none, turns with one, a win with two."""
        if self.score is None:
            return "points"
        return "turns" if self.opponent is None else "win"

    @property
    def bust(self) -> bool:
        return not scorer(self.rules).keeps(self.dice)

    @property
    def final_round(self) -> bool:
        """Whether this is the mover's last turn, to beat `opponent`."""
        return self.rules.is_last_turn(self.opponent)

    @property
    def can_bank(self) -> bool:
        return not self.bust and self.total(self._bank) >= self.rules.least_bank(self.score)

    @property
    def _bank(self) -> Move:
        return Move("bank", scorer(self.rules).keeps(self.dice)[0])

    def moves(self) -> list[Move]:
        """Every legal move: the rolls, best-scoring keep first, then the bank if it is allowed."""
        rolls = [Move("roll", keep) for keep in scorer(self.rules).legal_keeps(self.dice)]
        return [*rolls, self._bank] if self.can_bank else rolls

    def roll(self, keep: Iterable[int] | None = None) -> Move:
        """The move that keeps these dice, or all scoring dice. Raises IllegalMoveError."""
        self._check_not_bust()
        dice = scorer(self.rules).all_scoring(self.dice) if keep is None else tuple(keep)
        move = Move("roll", dice)
        if refusal := scorer(self.rules).refusal(self.dice, move.keep):
            raise IllegalMoveError(refusal)
        return move

    def bank(self) -> Move:
        """The move that banks the best-scoring keep. Raises IllegalMoveError."""
        self._check_not_bust()
        if not self.can_bank:
            least = self.rules.least_bank(self.score)
            aim = "bank" if least == self.rules.minimum_bank else "get on the board"
            raise IllegalMoveError(
                f"You need {least:,} to {aim}, and this makes {self.total(self._bank):,}."
            )
        return self._bank

    def legal(self, move: Move) -> Move:
        """`move` as it would be played: a bank takes the best keep. Raises IllegalMoveError."""
        return self.bank() if move.action == "bank" else self.roll(move.keep)

    def total(self, move: Move) -> int:
        """The turn's points after a legal move."""
        return self.turn_points + scorer(self.rules).points[move.keep]

    def dice_left(self, move: Move) -> int:
        """The dice that a legal move rolls next; 0 for a bank."""
        return 0 if move.action == "bank" else scorer(self.rules).dice_left(self.dice, move.keep)

    def wins(self, move: Move) -> bool:
        """Whether a legal move is a bank that ends the game in the mover's favour."""
        if move.action != "bank" or self.score is None:
            return False
        total = self.score + self.total(move)
        if self.rules.final_round and self.opponent is not None:
            return self.final_round and total > self.opponent
        return total >= self.rules.target

    def bust_chance(self, move: Move) -> float:
        """The chance that the roll after a legal move is a bust; 0 for a bank."""
        left = self.dice_left(move)
        return bust_chance(self.rules, left) if left else 0.0

    def _check_not_bust(self) -> None:
        if self.bust:
            raise IllegalMoveError(f"Nothing in {faces(self.dice)} scores: it is a bust.")
