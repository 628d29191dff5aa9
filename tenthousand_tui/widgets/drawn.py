"""Widgets for anything that Rich can draw."""

from collections.abc import Callable

from rich.console import Group, RenderableType
from rich.text import Text
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget


class Drawn(Widget):
    """Takes no bare string, so nothing it shows is ever read as markup."""

    DEFAULT_CSS = "Drawn { height: auto; }"

    def __init__(self, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._draw: Callable[[Size], Group] = lambda _: Group()
        self._shown = ""

    def show(self, *parts: RenderableType) -> None:
        # Text's own equality leaves out the base style, and its repr does not.
        if (shown := repr(parts)) != self._shown:
            self.fit(lambda _: Group(*parts))
            self._shown = shown
            self.refresh(layout=True)

    def fit(self, draw: Callable[[Size], Group]) -> None:
        """Shows what `draw` makes for the widget's size, which must not depend on what it shows."""
        self._draw, self._shown = draw, ""
        self.refresh()

    def render(self) -> Group:
        return self._draw(self.size)


class Lined(Widget):
    """For lines that never wrap, which are drawn quicker than through Textual's own layout."""

    _lines: list[Text] | None = None

    def lines(self) -> list[Text]:
        raise NotImplementedError

    def render_lines(self, crop: Region) -> list[Strip]:
        self._lines = None  # Textual asks again only for the lines that were refreshed.
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        if self._lines is None:
            self._lines = self.lines()
        line, style = Text.assemble(*self._lines[y : y + 1]), self.rich_style
        strip = Strip(line.render(self.app.console)).apply_style(style)
        return strip.adjust_cell_length(self.size.width, style)
