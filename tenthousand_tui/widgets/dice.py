"""The dice on the table, drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from rich.text import Text
from textual import events
from textual.message import Message
from textual.timer import Timer
from textual.widget import Widget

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
_FRAME_SECONDS = 0.05
_FRAMES = 3


@dataclass(frozen=True)
class Die:
    face: int
    look: Look
    cursor: bool = False


class Tray(Widget):
    """With `outlined`, a die's state shows in its border and not in a fill."""

    DEFAULT_CSS = "Tray { width: 60; height: 6; }"

    @dataclass
    class Clicked(Message):
        place: int

    def __init__(self, *, outlined: bool, ascii_only: bool) -> None:
        super().__init__()
        self.dice: Sequence[Die] = ()
        self.frames_left = 0
        self._outlined, self._ascii_only = outlined, ascii_only
        self._timer: Timer | None = None

    def show(self, dice: Sequence[Die]) -> None:
        self.dice = dice
        self.refresh()

    def tumble(self) -> None:
        """For the eye alone: the roll is already made, and keys act on it meanwhile."""
        self.settle()
        if self.app.animation_level != "none":
            self.frames_left = _FRAMES
            self._timer = self.set_interval(_FRAME_SECONDS, self._next_frame, repeat=_FRAMES)

    def settle(self) -> None:
        if self._timer:
            self._timer.stop()
        self.frames_left, self._timer = 0, None
        self.refresh()

    def _next_frame(self) -> None:
        self.frames_left = max(self.frames_left - 1, 0)
        self.refresh()

    def render(self) -> Text:
        drawn = [self._draw(self._tumbled(die, place)) for place, die in enumerate(self.dice)]
        lines = (Text(" ").join(parts) for parts in zip(*drawn, strict=True))
        return Text("\n", no_wrap=True).join(lines)

    def on_click(self, event: events.Click) -> None:
        if event.x // WIDTH < len(self.dice):
            self.post_message(self.Clicked(event.x // WIDTH))

    def _tumbled(self, die: Die, place: int) -> Die:
        if not self.frames_left or die.look not in _FILLS:
            return die
        return Die((die.face + self.frames_left * (place % 2 + 1) + place) % 6 + 1, "free")

    def _draw(self, die: Die) -> list[Text]:
        label = _LABELS.get(die.look, "")
        style = {"kept": "bold yellow", "bust": "bold red"}.get(die.look, "dim")
        if die.cursor:
            label, style = f"[{label:^6}]", "bold"
        filled = die.look in _FILLS and not self._outlined
        body = _solid(die) if filled else _outline(die, self._ascii_only)
        return [*body, Text(f"{label:^{WIDTH - 1}}", style)]


def _solid(die: Die) -> list[Text]:
    fill = _FILLS[die.look]
    rows = [Text(f"  {pips}  ", f"{_INK} on {fill}") for pips in _PIPS[die.face]]
    return [Text("▄" * 9, fill), *rows, Text("▀" * 9, fill)]


def _outline(die: Die, ascii_only: bool) -> list[Text]:
    heavy = "#=####" if ascii_only else "┏━┓┃┗┛"
    border = heavy if die.look == "kept" else "╭─╮│╰╯"
    left, top, right, side, low_left, low_right = tuple(border)
    style = {"kept": "bold yellow", "bust": "red", "free": ""}.get(die.look, "dim")
    rows = [f"{side} {pips} {side}" for pips in _PIPS[die.face]]
    lines = [left + top * 7 + right, *rows, low_left + top * 7 + low_right]
    return [Text(line, style) for line in lines]
