"""A game as a chain of frozen states, each made from the last by one roll or move."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from engine.dice import clean_seed, roll_dice
from engine.errors import IllegalMoveError, InputError
from engine.events import Entry, Roll, Total
from engine.notation import Dice, check_faces, dice_count
from engine.position import Move, Position
from engine.rulefile import load_rules
from engine.rules import Rules
from engine.setup import Player, Setup
from engine.situation import Objective, Situation
from engine.text import quoted


@dataclass(frozen=True)
class Game:
    """One moment of a game. `roll` and `play` give the next and never change this one.

    `dice` is a scoring roll that awaits a move; when it is empty, `dice_left` dice are rolled next.
    `seat` indexes `setup.players`, `turns` counts each player's finished turns, and `rolls` counts
    the rolls of this turn. `busts` counts each player's in a row, under a third-bust penalty.
    `away` holds the seats that have left, `outright` the one whose roll won at once, and `on_pad`
    says that a scorepad entry has been made.
    `late` pairs a latecomer's seat with the rounds missed.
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
    event: Roll | Move | Entry | None = None
    previous: Game | None = field(default=None, compare=False, repr=False)
    busts: tuple[int, ...] = ()
    away: frozenset[int] = frozenset()
    outright: int | None = None
    on_pad: bool = False
    late: tuple[tuple[int, int], ...] = ()

    @classmethod
    def new(
        cls,
        rules: Rules | None = None,
        *,
        seed: str | int | None,
        players: Iterable[Player | str] = ("You",),
        turns: int | None = None,
        scores: Iterable[int] = (),
        objective: Objective | None = None,
    ) -> Game:
        """A game before its first roll. A seed of None is for real dice. Raises InputError.

        Three or more are advised on points, unless the `objective` is "win" or the rules have a
        house key.
        """
        seats = tuple(Player(each) if isinstance(each, str) else each for each in players)
        text, rules = None if seed is None else clean_seed(seed), rules or load_rules()
        setup = Setup(
            rules, text, seats, turns, tuple(scores), objective == "win" or rules.extended
        )
        if objective not in (None, setup.objective):
            raise InputError(f"This game is played for {setup.objective}, not {quoted(objective)}.")
        return cls.start(setup)

    @classmethod
    def start(cls, setup: Setup) -> Game:
        zeros = (0,) * len(setup.players)
        return cls(
            setup, setup.scores or zeros, zeros, setup.round[0], setup.rules.dice, busts=zeros
        )

    @property
    def rules(self) -> Rules:
        return self.setup.rules

    @property
    def player(self) -> Player:
        return self.setup.players[self.seat]

    @property
    def order(self) -> list[int]:
        """The seats still at the table, from the mover on."""
        count = len(self.scores)
        seats = ((self.seat + ahead) % count for ahead in range(count))
        return [seat for seat in seats if seat not in self.away]

    @property
    def standing(self) -> tuple[int | None, int | None]:
        """The mover's score and the best other score, as far as they bear on a decision."""
        return self.situation.score, self.situation.lead

    @cached_property
    def situation(self) -> Situation:
        if self.rolls and self.previous and isinstance(self.event, Roll | Move):
            return self.previous.situation  # Within a turn, only a correction changes it.
        rules, length, order = self.rules, self.setup.turns, self.order
        own, *others = [self.busts[seat] for seat in order] if rules.third_bust else [0]
        if length:
            left = length - self.turns[self.seat] if rules.third_bust else None
            return Situation(busts=own, turns_left=left or None)
        true = [self.scores[seat] for seat in order]
        score, *opponents = valued = [self._nearest_valued(each) for each in true]
        if self.setup.objective == "points":
            return Situation(score, (max(opponents, default=0),), rough=True)
        place = [seat for seat in self.setup.round if seat in order].index(order[0])
        seat = place + 1 if rules.equal_turns else 1
        return Situation(score, tuple(opponents), seat, own, tuple(others), rough=valued != true)

    @cached_property
    def position(self) -> Position:
        """The decision at hand. Raises IllegalMoveError if there is none."""
        if not self.dice:
            raise IllegalMoveError("The game is over." if self.over else "Roll the dice first.")
        return Position.at(self.rules, self.dice, self.turn_points, self.situation)

    @property
    def busted(self) -> bool:
        """Whether the last event was a roll in which nothing could be kept."""
        return isinstance(self.event, Roll) and not self.dice and self.outright is None

    @property
    def ended_a_turn(self) -> bool:
        return not self.rolls and isinstance(self.event, Roll | Move | Total)

    @property
    def final_round(self) -> bool:
        return not self.over and self.rules.is_last_turn(self.standing[1])

    @property
    def winners(self) -> tuple[int, ...]:
        """The seats that won. Only a game over a set number of turns can be tied."""
        if not self.over:
            return ()
        if self.outright is not None:
            return (self.outright,)
        # The turn has passed round to whoever reached the target first, and a tie is theirs.
        top = max(self.scores[seat] for seat in self.order)
        best = [seat for seat in self.order if self.scores[seat] == top]
        return tuple(best if self.setup.turns else best[:1])

    def missed(self, seat: int) -> int:
        """The rounds played before a seat joined."""
        return dict(self.late).get(seat, 0)

    def roll(self, dice: Iterable[int] | None = None) -> Game:
        """Rolls the seed's dice, or takes real ones. Raises IllegalMoveError or InputError."""
        if self.over or self.dice:
            raise IllegalMoveError("The game is over." if self.over else "Roll on or bank first.")
        fallen = self._fallen(None if dice is None else check_faces(dice))
        rolled = self._but(dice=fallen, rolls=self.rolls + 1, event=Roll(fallen), previous=self)
        if rolled.position.wins_at_once:
            return rolled._but(outright=self.seat).end_turn(0)
        return rolled.end_turn(0) if rolled.position.bust else rolled

    def play(self, move: Move) -> Game:
        """Makes a move; after "roll", the next step is `roll()`. Raises IllegalMoveError."""
        move = self.position.legal(move)
        total = self.position.total(move)
        moved = self._but(dice=(), event=move, previous=self)
        if move.action == "bank":
            return moved.end_turn(total)
        return moved._but(turn_points=total, dice_left=self.position.dice_left(move))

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

    def _but(self, **changes: object) -> Game:
        """`dataclasses.replace` at a fifth of its cost, which is paid at every roll and move."""
        game = object.__new__(Game)
        vars(game).update(vars(self), **changes)
        for derived in ("situation", "position"):
            vars(game).pop(derived, None)
        return game

    def end_turn(self, banked: int) -> Game:
        """The same moment with the turn booked and passed on. For the engine's own use."""
        scores, turns, busts, seat = (
            list(self.scores),
            list(self.turns),
            list(self.busts),
            self.seat,
        )
        if self.outright is None:
            scores[seat], busts[seat] = self.rules.after_turn(
                scores[seat], busts[seat], banked, floor=not self.setup.turns
            )
        turns[seat] += 1
        booked = self._but(scores=tuple(scores), turns=tuple(turns), busts=tuple(busts))
        return booked.settled(passing=True)

    def settled(self, *, passing: bool = False) -> Game:
        """The same moment with the mover and the end worked out. For the engine's own use."""
        length, order = self.setup.turns, self.order
        passing = passing or self.seat in self.away or self.turns[self.seat] == length
        if passing and self.seat == order[0]:
            order = [*order[1:], order[0]]
        seat = next((seat for seat in order if self.turns[seat] != length), order[0])
        over = self._is_over(seat)
        if not (passing or over):
            return self._but(over=False)
        fresh = self.rules.dice
        return self._but(seat=seat, dice_left=fresh, dice=(), turn_points=0, rolls=0, over=over)

    def _is_over(self, mover: int) -> bool:
        rules, present = self.rules, [seat for seat in self.setup.round if seat not in self.away]
        if self.outright is not None or (self.away and len(present) == 1):
            return True
        if self.setup.turns:
            return self.turns[mover] == self.setup.turns
        waits = rules.final_round and not (rules.equal_turns and mover == present[0])
        return max(self.scores[seat] for seat in ([mover] if waits else present)) >= rules.target

    def _nearest_valued(self, score: int) -> int:
        """A scorepad can set any score. This is one of whole steps that plays like it."""
        rules = self.rules
        if not self.on_pad:
            return score
        if score >= rules.target:
            return max(score // rules.unit, rules.steps(rules.target)) * rules.unit
        least = rules.unit if score > 0 and rules.unit < rules.target else rules.lowest_score
        return max(score // rules.unit * rules.unit, least)
