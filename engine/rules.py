"""The rules of a game, as data."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import combinations, combinations_with_replacement, permutations
from math import gcd
from typing import Literal, Self, get_args

from engine.errors import InputError, RulesError
from engine.notation import FACES, Dice, dice_count
from engine.text import clean_label, quoted

GiveBack = Literal["always", "unless-hot", "never"]
GIVE_BACK: tuple[GiveBack, ...] = get_args(GiveBack)
MAX_POINTS = 1_000_000
MAX_NAME = 60
BUSTS_TO_PENALTY = 3

_OFF = (0,) * len(FACES)

# The scoring keys that go by face, with how many dice each takes.
OF_A_KIND = {
    "singles": 1,
    "three_of_a_kind": 3,
    "four_of_a_kind": 4,
    "five_of_a_kind": 5,
    "six_of_a_kind": 6,
}
# The other scoring keys, with the dice that make each.
PATTERNS: dict[str, list[Dice]] = {
    "straight": [FACES],
    "low_straight": [FACES[:5]],
    "high_straight": [FACES[1:]],
    "three_pairs": [trio * 2 for trio in combinations(FACES, 3)],
    "four_and_pair": [(four,) * 4 + (pair,) * 2 for four, pair in permutations(FACES, 2)],
    "two_triples": [duo * 3 for duo in combinations(FACES, 2)],
    "full_house": [(three,) * 3 + (pair,) * 2 for three, pair in permutations(FACES, 2)],
}


def _check_number(key: str, value: object, low: int = 0, high: int = MAX_POINTS) -> None:
    if type(value) is not int or not low <= value <= high:
        raise RulesError(f"{key} is {quoted(value)}; use a whole number from {low:,} to {high:,}.")


@dataclass(frozen=True, kw_only=True)
class Scoring:
    """What each combination is worth. Tuples go by face, 1 to 6; 0 turns a combination off."""

    singles: tuple[int, ...] = _OFF
    three_of_a_kind: tuple[int, ...] = _OFF
    four_of_a_kind: tuple[int, ...] = _OFF
    five_of_a_kind: tuple[int, ...] = _OFF
    six_of_a_kind: tuple[int, ...] = _OFF
    straight: int = 0
    low_straight: int = 0
    high_straight: int = 0
    three_pairs: int = 0
    four_and_pair: int = 0
    two_triples: int = 0
    full_house: int | tuple[int, ...] = 0
    nothing: int = 0

    def __post_init__(self) -> None:
        listed = ["full_house"] if isinstance(self.full_house, tuple | list) else []
        for key in (*OF_A_KIND, *listed):
            by_face = getattr(self, key)
            if not isinstance(by_face, tuple | list) or len(by_face) != len(FACES):
                raise RulesError(f"{key} needs six numbers, one for each face from 1 to 6.")
            for points in by_face:
                _check_number(key, points)
            alike = key in listed and len(set(by_face)) == 1
            object.__setattr__(self, key, by_face[0] if alike else tuple(by_face))
        for key in (*PATTERNS, "nothing"):
            if key not in listed:
                _check_number(key, getattr(self, key))

    def pattern(self, key: str, dice: Dice) -> int:
        """The points of one of `PATTERNS[key]`. A full house can go by the face of its triple."""
        points: int | tuple[int, ...] = getattr(self, key)
        return points if isinstance(points, int) else points[dice[0] - 1]


@dataclass(frozen=True, kw_only=True)
class Rules:
    """One table's rules. Raises RulesError unless they make a game with a finite value."""

    name: str
    dice: int
    target: int
    scoring: Scoring
    opening: int = 0
    minimum_bank: int = 0
    final_round: bool = False
    give_back: GiveBack = "always"
    forced_hot_dice: bool = False
    equal_turns: bool = False
    exact_target: bool = False
    instant_win: tuple[int, ...] = ()
    third_bust: int = 0
    lowest_score: int = 0

    def __post_init__(self) -> None:
        try:
            object.__setattr__(self, "name", clean_label(self.name, "name", MAX_NAME))
        except InputError as error:
            raise RulesError(str(error)) from None
        _check_number("dice", self.dice, 1, 6)
        _check_number("target", self.target, 1)
        _check_number("opening", self.opening)
        _check_number("minimum_bank", self.minimum_bank)
        if self.give_back not in GIVE_BACK:
            raise RulesError(
                f"give_back is {quoted(self.give_back)}; use one of: {', '.join(GIVE_BACK)}."
            )
        _check_number("third_bust", self.third_bust)
        _check_number("lowest_score", self.lowest_score, -MAX_POINTS, 0)
        if not isinstance(self.instant_win, tuple | list):
            raise RulesError("instant_win is a list of faces, like [1, 6].")
        for face in self.instant_win:
            _check_number("instant_win", face, 1, 6)
        object.__setattr__(self, "instant_win", tuple(sorted(set(self.instant_win))))
        self._check_is_a_game()
        self._check_house_rules()

    def __hash__(self) -> int:
        # Rules key the scorer's cache on every move, so this leaves the long tuples out.
        return hash((self.name, self.dice, self.target))

    def _check_is_a_game(self) -> None:
        if not self.combinations:
            raise RulesError(
                f"Nothing scores with {dice_count(self.dice)}; give points to a combination "
                "under [scoring], such as singles."
            )
        safe = next((n for n in range(1, self.dice + 1) if not self._can_bust(n)), None)
        if safe:
            raise RulesError(
                f"A roll of {dice_count(safe)} cannot bust, so a turn has no finite value; "
                "turn off some singles or another combination."
            )

    def _check_house_rules(self) -> None:
        if self.equal_turns and not self.final_round:
            raise RulesError("equal_turns shortens the final round; set final_round = true too.")
        if all(len(dice) == self.dice for dice in self.combinations):
            always_hot = "Every roll that scores here scores whole, so with "
            if self.forced_hot_dice:
                raise RulesError(f"{always_hot}forced_hot_dice nothing could ever be banked.")
            if self.scoring.nothing:
                raise RulesError(f"{always_hot}points for nothing a turn could never bust.")
        if not self.exact_target:
            return
        if self.final_round:
            raise RulesError("exact_target leaves nothing to beat; set final_round = false.")
        if self.unit not in self.scoring.singles:
            raise RulesError(
                f"exact_target needs a single die that scores one step of {self.unit:,}, "
                "or the target could be out of reach."
            )
        if self.target % self.unit:
            raise RulesError(
                f"exact_target cannot hit {self.target:,}; make it a multiple of {self.unit:,}."
            )

    def _can_bust(self, count: int) -> bool:
        return any(
            all(self.combinations.keys().isdisjoint(combinations(roll, size)) for size in FACES)
            for roll in combinations_with_replacement(FACES, count)
        )

    @cached_property
    def combinations(self) -> dict[Dice, int]:
        """The points of every combination that these dice can make, by its sorted faces."""
        found = [
            ((face,) * size, points)
            for key, size in OF_A_KIND.items()
            for face, points in zip(FACES, getattr(self.scoring, key), strict=True)
        ]
        for key, patterns in PATTERNS.items():
            found += [(tuple(sorted(dice)), self.scoring.pattern(key, dice)) for dice in patterns]
        return {dice: points for dice, points in found if points and len(dice) <= self.dice}

    @cached_property
    def unit(self) -> int:
        """The points in one step: every total is a multiple of it."""
        return gcd(
            *self.combinations.values(), self.scoring.nothing, self.third_bust, self.lowest_score
        )

    def steps(self, points: int) -> int:
        """The fewest steps that make at least `points`."""
        return -(-points // self.unit)

    def least_bank(self, score: int | None) -> int:
        """The least turn total that may be banked from `score`. None is "on the board"."""
        return max(self.minimum_bank, self.opening if score is not None and score <= 0 else 0)

    def is_last_turn(self, opponent: int | None) -> bool:
        """Whether a player who faces this score is in the final round."""
        return self.final_round and (opponent or 0) >= self.target

    def wins_at_once(self, dice: Dice) -> bool:
        return dice[0] in self.instant_win and dice.count(dice[0]) == self.dice

    def after_turn(self, score: int, busts: int, banked: int, *, floor: bool) -> tuple[int, int]:
        """The score and the busts in a row after a turn; a bust banks 0."""
        if banked or not self.third_bust:
            return score + banked, 0
        if busts + 1 < BUSTS_TO_PENALTY:
            return score, busts + 1
        lowered = score - self.third_bust
        return max(lowered, min(score, self.lowest_score)) if floor else lowered, 0

    @cached_property
    def for_points(self) -> Self:
        """The same rules for turns that are played with no target in sight."""
        changes = self.exact_target or self.instant_win
        return replace(self, exact_target=False, instant_win=()) if changes else self

    @cached_property
    def extended(self) -> bool:
        """Whether these rules use anything that format 1 of a record cannot hold."""
        listed = not isinstance(self.scoring.full_house, int)
        return listed or bool(self.scoring.nothing) or any(getattr(self, k) for k in HOUSE_KEYS)


RULE_KEYS = tuple(field.name for field in fields(Rules) if field.name != "scoring")
HOUSE_KEYS = RULE_KEYS[RULE_KEYS.index("forced_hot_dice") :]
SCORING_KEYS = tuple(field.name for field in fields(Scoring))
