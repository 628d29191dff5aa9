"""The list of past games, and the offer to go on with an unfinished one."""

from datetime import datetime
from functools import lru_cache
from pathlib import Path

from rich.console import RenderableType
from rich.text import Text

from engine import Record, RecordError, load_record
from tenthousand_tui.frame.listing import ListPage
from tenthousand_tui.play.controller import Controller
from tenthousand_tui.screens.replay import replay_page
from tenthousand_tui.storage.games import GameFile, game_files
from tenthousand_tui.text import phrases
from tenthousand_tui.widgets.keybar import Key


class GamesPage(ListPage):
    """A game is read only when its row comes into view."""

    def __init__(self) -> None:
        super().__init__()
        self._files = game_files(lambda problem: self.above.show(Text(problem, "red")))
        self._read = lru_cache(maxsize=200)(_read)

    def titles(self) -> tuple[str, str]:
        return "Past games", f"{len(self._files):,} saved"

    def count(self) -> int:
        return len(self._files)

    def row(self, index: int) -> Text:
        file = self._files[index]
        played = datetime.fromtimestamp(max(file.modified / 1e9, 86400))
        recent = played.year == datetime.now().year
        when = format(played, "%b %d %H:%M" if recent else "%Y-%m-%d").ljust(14)
        record = self._read(file)
        if isinstance(record, RecordError):
            return Text.assemble((when, "dim"), ("This file does not open.", "red"))
        kind = Text(phrases.kind(record.game.setup))
        kind.truncate(32, overflow="ellipsis", pad=True)
        game = record.game
        unfinished = (f"Unfinished, {phrases.turn_number(game).lower()}", "yellow")
        return Text.assemble(
            (when, "dim"), kind, " ", phrases.result(game) if game.over else unfinished
        )

    def details(self) -> list[RenderableType]:
        if not self._files:
            return [Text("No games yet. Every game you play is saved and listed here.")]
        record = self._read(self._files[self.marked])
        if isinstance(record, RecordError):
            return [Text(f"\n{record}", "red")]
        game = record.game
        about = phrases.kind(game.setup), phrases.scores(game), phrases.dice_source(game.setup)
        return [Text("\n" + ". ".join(about), "dim")]

    def pick(self, index: int) -> None:
        self.shell.open(replay_page(load_record(self._files[index].path).game))

    def keys(self) -> list[Key]:
        more = [Key("r", self._review, "Review"), Key("g", self._resume, "Go on")]
        return [*self.list_keys("Replay"), *(more if self._files else []), *super().keys()]

    def _review(self) -> None:
        self.shell.review(load_record(self._files[self.marked].path))

    def _resume(self) -> None:
        self.shell.play(Controller.resume(self._files[self.marked].path))


class OfferPage(ListPage):
    def __init__(self, path: Path, record: Record, fresh: Controller) -> None:
        super().__init__()
        self._path, self._fresh = path, fresh
        game = record.game
        self.above.show(
            Text("Welcome back. You have an unfinished game:\n", "bold"),
            Text(f"  {phrases.kind(game.setup)}. {phrases.dice_source(game.setup)}"),
            Text(f"  {phrases.turn_number(game)}. {phrases.scores(game)}.\n"),
        )

    def count(self) -> int:
        return 2

    def row(self, index: int) -> Text:
        return Text(("Go on with it", "Start a new game; that one stays saved")[index])

    def pick(self, index: int) -> None:
        self.shell.play(self._fresh if index else Controller.resume(self._path))

    def keys(self) -> list[Key]:
        return [
            *self.list_keys("Choose"),
            Key("g y", lambda: self.pick(0), "Go on"),
            Key("n", lambda: self.pick(1), "New game"),
            Key("m escape", self.open_menu, "Menu"),
            self.quit_key(),
        ]


def _read(file: GameFile) -> Record | RecordError:
    try:
        return load_record(file.path)
    except RecordError as error:
        return error
