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

    def show(self, *parts: RenderableType) -> None:
        self.fit(lambda _: Group(*parts))

    def fit(self, draw: Callable[[Size], Group]) -> None:
        """Shows what `draw` makes for the widget's size, whenever that changes."""
        self._draw = draw
        self.refresh(layout=True)

    def render(self) -> Group:
        return self._draw(self.size)
