"""A widget for anything that Rich can draw."""

from collections.abc import Callable

from rich.console import Group, RenderableType
from textual.geometry import Size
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

    def fit(self, draw: Callable[[Size], Group]) -> None:
        """Shows what `draw` makes for the widget's size, whenever that changes."""
        self._draw, self._shown = draw, ""
        self.refresh(layout=True)

    def render(self) -> Group:
        return self._draw(self.size)
