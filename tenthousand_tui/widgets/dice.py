"""The dice on the table, drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from time import monotonic
from typing import Literal

from rich.text import Text
from textual import events
from textual.message import Message
from textual.timer import Timer

from tenthousand_tui.widgets.clicks import Clickable
from tenthousand_tui.widgets.drawn import Lined

Look = Literal["kept", "free", "bust", "aside", "blank"]

WIDTH = 10
_PIPS = {
    0: ("     ", "     ", "     "),
    1: ("     ", "  ●  ", "     "),
    2: ("●    ", "     ", "    ●"),
    3: ("●    ", "  ●  ", "    ●"),
    4: ("●   ●", "     ", "●   ●"),
    5: ("●   ●", "  ●  ", "●   ●"),
    6: ("●   ●", "●   ●", "●   ●"),
}
_LABELS: dict[Look, str] = {"kept": "kept", "bust": "bust", "aside": "aside"}
_FILLS: dict[Look, str] = {"kept": "#f2c14e", "free": "#dcdcd4", "bust": "#ee7b6e"}
_INK = "#1c1c1c"
# A tumbling die shows marks that no face has, so that a stalled frame cannot be misread.
_TUMBLING = (
    ("  /  ", "     ", "  /  "),
    ("     ", "-   -", "     "),
    ("  \\  ", "     ", "  \\  "),
)
_FRAME_SECONDS = 0.05


@dataclass(frozen=True)
class Die:
    face: int
    look: Look
    cursor: bool = False


class Tray(Lined, Clickable):
    """Without colour or Unicode, a die's state shows in its border and not in a fill."""

    DEFAULT_CSS = "Tray { width: 60; height: 6; }"

    @dataclass
    class Clicked(Message):
        place: int

    def __init__(self, ascii_only: bool) -> None:
        super().__init__()
        self.dice: Sequence[Die] = ()
        self._lands_at = 0.0
        self._outlined, self._ascii_only = ascii_only or self.app.no_color, ascii_only
        self._timer: Timer | None = None

    def show(self, dice: Sequence[Die]) -> None:
        self.dice = dice
        self.refresh()

    def tumble(self) -> None:
        """For the eye alone: the roll is already made, and keys act on it meanwhile."""
        self.settle()
        if self.app.animation_level != "none":
            self._lands_at = monotonic() + len(_TUMBLING) * _FRAME_SECONDS
            self._timer = self.set_interval(_FRAME_SECONDS, self._next_frame)

    @property
    def frames_left(self) -> int:
        """By the clock: a busy machine skips ticks."""
        return max(ceil((self._lands_at - monotonic()) / _FRAME_SECONDS), 0)

    def settle(self) -> None:
        if self._timer:
            self._timer.stop()
        self._lands_at, self._timer = 0.0, None
        self.refresh()

    def _next_frame(self) -> None:
        self.refresh() if self.frames_left else self.settle()

    def lines(self) -> list[Text]:
        frame = self.frames_left
        drawn = [self._draw(die, frame and frame + place) for place, die in enumerate(self.dice)]
        return [Text(" ").join(parts) for parts in zip(*drawn, strict=True)]

    def clicked(self, event: events.Click) -> None:
        if event.x // WIDTH < len(self.dice):
            self.post_message(self.Clicked(event.x // WIDTH))

    def _draw(self, die: Die, frame: int) -> list[Text]:
        pips = _PIPS[die.face]
        if frame and die.look in _FILLS:
            die, pips = Die(0, "free"), _TUMBLING[frame % len(_TUMBLING)]
        label = _LABELS.get(die.look, "")
        style = {"kept": "bold yellow", "bust": "bold red"}.get(die.look, "dim")
        if die.cursor:
            label, style = f"[{label:^6}]", "bold"
        filled = die.look in _FILLS and not self._outlined
        body = _solid(die, pips) if filled else _outline(die, pips, self._ascii_only)
        return [*body, Text(f"{label:^{WIDTH - 1}}", style)]


def _solid(die: Die, pips: Sequence[str]) -> list[Text]:
    fill = _FILLS[die.look]
    rows = [Text(f"  {row}  ", f"{_INK} on {fill}") for row in pips]
    return [Text("▄" * 9, fill), *rows, Text("▀" * 9, fill)]


def _outline(die: Die, pips: Sequence[str], ascii_only: bool) -> list[Text]:
    heavy = "#=####" if ascii_only else "┏━┓┃┗┛"
    border = heavy if die.look == "kept" else "╭─╮│╰╯"
    left, top, right, side, low_left, low_right = tuple(border)
    style = {"kept": "bold yellow", "bust": "red", "free": ""}.get(die.look, "dim")
    rows = [f"{side} {row} {side}" for row in pips]
    lines = [left + top * 7 + right, *rows, low_left + top * 7 + low_right]
    return [Text(line, style) for line in lines]
