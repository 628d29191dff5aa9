"""A game as a chain of frozen states, each made from the last by one roll or move."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from engine.dice import clean_seed, first_player, roll_dice
from engine.errors import IllegalMoveError, InputError
from engine.notation import Dice, check_faces, dice_count
from engine.position import Move, Objective, Position
from engine.rulefile import load_rules
from engine.rules import Rules
from engine.text import clean_label, quoted

MAX_PLAYERS = 6
MAX_PLAYER_NAME = 40
MAX_TURNS = 1_000


@dataclass(frozen=True)
class Player:
    """A person, or with `bot` the computer playing that strategy."""

    name: str
    bot: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", clean_label(self.name, "A name", MAX_PLAYER_NAME))


@dataclass(frozen=True)
class Roll:
    """Dice as they fell."""

    dice: Dice


@dataclass(frozen=True)
class Setup:
    """What is fixed before a game starts. No seed means real dice; no `turns`, play to target."""

    rules: Rules
    seed: str | None
    players: tuple[Player, ...]
    turns: int | None

    def __post_init__(self) -> None:
        if not 1 <= len(self.players) <= MAX_PLAYERS:
            raise InputError(f"A game has 1 to {MAX_PLAYERS} players, not {len(self.players)}.")
        names = [player.name.casefold() for player in self.players]
        for player in self.players:
            if names.count(player.name.casefold()) > 1:
                raise InputError(f"Two players are called {quoted(player.name)}; rename one.")
        if self.turns is not None and not 1 <= self.turns <= MAX_TURNS:
            raise InputError(f"A game lasts 1 to {MAX_TURNS:,} turns, not {self.turns:,}.")
        if self.seed is None and any(player.bot for player in self.players):
            raise InputError("The computer cannot roll real dice; play people, or use a seed.")

    @property
    def objective(self) -> Objective:
        if self.turns is not None or len(self.players) > 2:
            return "points"
        return "turns" if len(self.players) == 1 else "win"


@dataclass(frozen=True)
class Game:
    """One moment of a game. `roll` and `play` give the next and never change this one.

    `dice` is a scoring roll that awaits a move; when it is empty, `dice_left` dice are rolled next.
    `seat` indexes `setup.players`, `turns` counts each player's finished turns, and `rolls` counts
    the rolls of this turn.
    """

    setup: Setup
    scores: tuple[int, ...]
    turns: tuple[int, ...]
    seat: int
    dice_left: int
    dice: Dice = ()
    turn_points: int = 0
    rolls: int = 0
    over: bool = False
    event: Roll | Move | None = None
    previous: Game | None = field(default=None, compare=False, repr=False)

    @classmethod
    def new(
        cls,
        rules: Rules | None = None,
        *,
        seed: str | int | None,
        players: Iterable[Player | str] = ("You",),
        turns: int | None = None,
    ) -> Game:
        """A game before its first roll. A seed of None is for real dice. Raises InputError."""
        seats = tuple(Player(each) if isinstance(each, str) else each for each in players)
        text = None if seed is None else clean_seed(seed)
        setup = Setup(rules or load_rules(), text, seats, turns)
        zeros = (0,) * len(seats)
        first = 0 if text is None else first_player(text, len(seats))
        return cls(setup, zeros, zeros, first, setup.rules.dice)

    @property
    def rules(self) -> Rules:
        return self.setup.rules

    @property
    def player(self) -> Player:
        return self.setup.players[self.seat]

    @property
    def standing(self) -> tuple[int | None, int | None]:
        """The mover's score and the best other score, as far as they bear on a decision."""
        if self.setup.turns is not None:
            return None, None
        others = self.scores[: self.seat] + self.scores[self.seat + 1 :]
        return self.scores[self.seat], max(others, default=None)

    @cached_property
    def position(self) -> Position:
        """The decision at hand. Raises IllegalMoveError if there is none."""
        if not self.dice:
            raise IllegalMoveError("The game is over." if self.over else "Roll the dice first.")
        return Position(self.rules, self.dice, self.turn_points, *self.standing)

    @property
    def busted(self) -> bool:
        """Whether the last event was a roll in which nothing scored."""
        return isinstance(self.event, Roll) and not self.dice

    @property
    def final_round(self) -> bool:
        return not self.over and self.rules.is_last_turn(self.standing[1])

    @property
    def winners(self) -> tuple[int, ...]:
        """The seats that won. Only a game over a set number of turns can be tied."""
        if not self.over:
            return ()
        # The turn has passed round to whoever reached the target first, and a tie is theirs.
        order = [(self.seat + ahead) % len(self.scores) for ahead in range(len(self.scores))]
        best = [seat for seat in order if self.scores[seat] == max(self.scores)]
        return tuple(best if self.setup.turns else best[:1])

    def roll(self, dice: Iterable[int] | None = None) -> Game:
        """Rolls the seed's dice, or takes real ones. Raises IllegalMoveError or InputError."""
        if self.over or self.dice:
            raise IllegalMoveError("The game is over." if self.over else "Roll on or bank first.")
        fallen = self._fallen(None if dice is None else check_faces(dice))
        rolled = replace(self, dice=fallen, rolls=self.rolls + 1, event=Roll(fallen), previous=self)
        return rolled._end_turn(0) if rolled.position.bust else rolled

    def play(self, move: Move) -> Game:
        """Makes a move; after "roll", the next step is `roll()`. Raises IllegalMoveError."""
        move = self.position.legal(move)
        total = self.position.total(move)
        moved = replace(self, dice=(), event=move, previous=self)
        if move.action == "bank":
            return moved._end_turn(total)
        return replace(moved, turn_points=total, dice_left=self.position.dice_left(move))

    def history(self) -> list[Game]:
        """Every state from the start to this one."""
        states = [self]
        while (earlier := states[-1].previous) is not None:
            states.append(earlier)
        return states[::-1]

    def _fallen(self, given: Dice | None) -> Dice:
        if self.setup.seed is None:
            if given is None or len(given) != self.dice_left:
                raise InputError(
                    f"That is {dice_count(len(given or ()))}, and this roll has {self.dice_left}; "
                    "type one digit for each die."
                )
            return given
        turn = self.turns[self.seat] + 1
        seeded = roll_dice(self.setup.seed, self.seat + 1, turn, self.rolls + 1, self.dice_left)
        if given not in (None, seeded):
            raise IllegalMoveError("These dice do not match the seed.")
        return seeded

    def _end_turn(self, banked: int) -> Game:
        scores, turns = list(self.scores), list(self.turns)
        scores[self.seat] += banked
        turns[self.seat] += 1
        seat = (self.seat + 1) % len(scores)
        if self.setup.turns is not None:
            over = turns[seat] == self.setup.turns
        else:
            over = (scores[seat] if self.rules.final_round else max(scores)) >= self.rules.target
        return Game(
            self.setup,
            tuple(scores),
            tuple(turns),
            seat,
            self.rules.dice,
            over=over,
            event=self.event,
            previous=self.previous,
        )
