"""Clicks that mean what the player saw."""

from textual import events
from textual.widget import Widget


class Clickable(Widget):
    """Ignores the second half of a double click whose first half fell on another page."""

    _was_clicked = False

    def clicked(self, event: events.Click) -> None:
        raise NotImplementedError

    def on_click(self, event: events.Click) -> None:
        self._was_clicked = self._was_clicked or event.chain == 1
        if self._was_clicked:
            self.clicked(event)
