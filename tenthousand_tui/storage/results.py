"""How each finished game ended: enough for records and personal bests, with nothing to solve."""

from pathlib import Path
from typing import TypedDict

from engine import Record, load_record
from engine.progress import Progress, ignore
from tenthousand_tui.storage.file_cache import for_each_game
from tenthousand_tui.storage.games import GameFile
from tenthousand_tui.storage.rule_sets import rules_key


class Result(TypedDict):
    """For a game with one person in it. A higher `merit` is better among games of one `kind`."""

    file: str
    kind: str
    bots: list[str]
    won: bool
    merit: int
    counts: bool


def record_against_bots(progress: Progress = ignore) -> dict[str, tuple[int, int]]:
    """The games won and played against each bot alone."""
    tally: dict[str, tuple[int, int]] = {}
    for result in _results(progress):
        if len(result["bots"]) == 1:
            won, played = tally.get(result["bots"][0], (0, 0))
            tally[result["bots"][0]] = won + result["won"], played + 1
    return tally


def is_personal_best(record: Record, path: Path, progress: Progress = ignore) -> bool:
    """Whether a game of solitaire beat all others of its kind. Retries, undo and scores
    typed on a scorepad do not count."""
    own = _result(record, str(path))
    if own is None or not own["counts"]:
        return False
    others = [
        each["merit"]
        for each in _results(progress)
        if each["counts"] and each["kind"] == own["kind"] and Path(each["file"]).name != path.name
    ]
    return bool(others) and own["merit"] > max(others)


def _results(progress: Progress) -> list[Result]:
    def read(file: GameFile, _: Progress) -> Result | None:
        return _result(load_record(file.path), file.name)

    return for_each_game("results", read, lambda _: None, progress)


def _result(record: Record, file: str) -> Result | None:
    game, players = record.game, record.game.setup.players
    people = [seat for seat, player in enumerate(players) if not player.bot]
    if not game.over or len(people) != 1:
        return None
    return Result(
        file=file,
        kind=f"{rules_key(game.rules)} {game.setup.turns} {sum(game.setup.scores)}",
        bots=[player.bot for player in players if player.bot],
        won=game.winners == (people[0],),
        merit=game.scores[0] if game.setup.turns else -game.turns[0],
        counts=len(players) == 1 and not (record.retry or record.undo or game.on_pad),
    )
