"""Which dice are kept and which row is marked: two views of one choice, kept in step."""

from collections.abc import Sequence

from engine import IllegalMoveError, Move, Position
from engine.notation import Dice, without
from engine.scoring import scorer


class Selection:
    """`dice` are as they fell, `kept` holds places among them, and `moves` are the rows.

    `marked` is None while the kept dice make no legal roll. `cursor` is a die's place, once the
    arrows have been used.
    """

    def __init__(self, position: Position, dice: Dice | None = None) -> None:
        self.position, self.dice = position, dice or position.dice
        self.moves: Sequence[Move] = position.moves()
        self.cursor: int | None = None
        self.kept: frozenset[int] = frozenset()
        self.marked: Move | None = None
        self.mark(next(filter(position.wins, self.moves), position.roll()))

    @property
    def keep(self) -> Dice:
        return tuple(sorted(self.dice[place] for place in self.kept))

    @property
    def row(self) -> int | None:
        return None if self.marked is None else self.moves.index(self.marked)

    def rolling(self) -> Move:
        """The move that rolls on with the kept dice. Raises IllegalMoveError."""
        return self.position.roll(self.keep)

    def chosen(self) -> Move:
        """The marked row's move. Raises IllegalMoveError."""
        return self.marked or self.rolling()

    def mark(self, move: Move) -> None:
        self.marked, self.kept = move, places(self.dice, move.keep, self.kept)

    def step_row(self, step: int) -> None:
        row = (-1 if step > 0 else 0) if self.row is None else self.row
        self.mark(self.moves[(row + step) % len(self.moves)])

    def step_cursor(self, step: int) -> None:
        place = (-1 if step > 0 else 0) if self.cursor is None else self.cursor
        self.cursor = (place + step) % len(self.dice)

    def cycle(self, face: int) -> None:
        """Keeps fewer dice of `face`, and after none, all again. Raises IllegalMoveError."""
        counts = self._counts(face)
        fewer = [count for count in counts if count < self.keep.count(face)]
        self._settle(face, max(fewer or counts), self.kept)

    def toggle(self, place: int) -> None:
        """Keeps or gives back one die, and any that must go with it. Raises IllegalMoveError."""
        face = self.dice[place]
        counts, held = self._counts(face), self.keep.count(face)
        if place in self.kept:
            count = max(count for count in counts if count < held)
        elif not (count := min((count for count in counts if count > held), default=0)):
            self.position.roll((face,) * (held + 1))
        self._settle(face, count, self.kept ^ {place})

    def _keeps(self) -> list[Dice]:
        return [(), *scorer(self.position.rules).keeps(self.position.dice)]

    def _counts(self, face: int) -> set[int]:
        counts = {keep.count(face) for keep in self._keeps()}
        if counts == {0}:
            self.position.roll((face,) * max(self.dice.count(face), 1))
        return counts

    def _settle(self, face: int, count: int, preferred: frozenset[int]) -> None:
        """Takes the scoring keep with `count` of `face` that is nearest to the present one."""
        keep = min(
            (keep for keep in self._keeps() if keep.count(face) == count),
            key=lambda keep: len(without(keep, self.keep) + without(self.keep, keep)),
        )
        self.kept = places(self.dice, keep, preferred)
        try:
            self.marked = self.rolling()
        except IllegalMoveError:
            self.marked = None
            if keep:
                raise


def places(dice: Dice, keep: Dice, preferred: frozenset[int] = frozenset()) -> frozenset[int]:
    """Where `keep` lies among `dice`; of equal dice, the `preferred` and then the leftmost."""
    order = sorted(range(len(dice)), key=lambda place: place not in preferred)
    return frozenset(
        place
        for face in set(keep)
        for place in [place for place in order if dice[place] == face][: keep.count(face)]
    )
