"""Pages with a line to type on, where no letter or digit is a hot key."""

from functools import partial

from rich.text import Text
from textual import events

from engine.text import printable
from tenthousand_tui.frame.page import Page
from tenthousand_tui.widgets.keybar import Key

_LONGEST = 100


class TypingPage(Page):
    typed = ""

    def submit(self) -> None:
        raise NotImplementedError

    def open_help(self) -> None:
        raise NotImplementedError

    def retype(self, text: str) -> None:
        self.typed = text.lstrip()[:_LONGEST]

    def typed_line(self, prompt: str) -> Text:
        """The prompt gives way to a long line, whose end always shows."""
        line, lead = Text(self.typed[-70:], "bold"), Text(prompt)
        lead.truncate(max(74 - line.cell_len, 1), overflow="ellipsis")
        return Text.assemble(lead, ": ", line, ("_", "bold yellow"), no_wrap=True)

    def typing_keys(self) -> list[Key]:
        clear = partial(self.retype, "")
        return [
            Key("backspace", lambda: self.retype(self.typed[:-1])),
            Key("ctrl+u", clear),
            Key("escape", clear, "Clear") if self.typed else Key("escape", self.open_menu, "Menu"),
            Key("question_mark f1", self.open_help, "Help"),
            Key("ctrl+c ctrl+q", self.app.exit, "Quit", label="Ctrl+C"),
        ]

    def press(self, event: events.Key) -> bool:
        character = " " if event.key == "space" else event.character or ""
        taken = any(key.takes(event.key) for key in self.keys()) or self.has_class("-small")
        if taken or not (character and character.isprintable()):
            return super().press(event)
        return self.paste(character)

    def paste(self, text: str) -> bool:
        shown = text if text == " " else printable(" ".join(text.split()))
        self.act(lambda: self.retype(self.typed + shown))
        return True
