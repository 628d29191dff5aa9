"""Each day's one attempt. It is an ordinary saved game, found by its file's name."""

import os
from datetime import date, timedelta
from pathlib import Path

from engine import InputError, Record, RecordError, game_code, load_record, read_code
from engine.dice import daily_seed, seed_day
from engine.text import printable
from tenthousand_tui.storage import home
from tenthousand_tui.storage.games import SUFFIX, games_folder, has_ended

_FORMAT = 1


def daily_path(day: date) -> Path:
    return games_folder() / f"{daily_seed(day)}{SUFFIX}"


def find_daily(day: date) -> Record | None:
    """The attempt of that day, if one was made. Raises TenThousandError if it does not open."""
    if os.path.lexists(daily_path(day)):
        return load_record(daily_path(day))
    code = _deleted().get(str(day))
    return None if code is None else read_code(code)


def streak(day: date) -> int:
    """The days in a row with a finished daily, up to `day` or else the day before."""
    deleted = _deleted()

    def finished(ago: int) -> bool:
        then = day - timedelta(ago)
        code = deleted.get(str(then))
        return has_ended(daily_path(then)) or bool(code and read_code(code).game.over)

    first = ago = 0 if finished(0) else 1
    while finished(ago):
        ago += 1
    return ago - first


def delete_game(path: Path) -> None:
    """Deletes a saved game. A daily leaves its code, so that it stays played and in the streak."""
    try:
        with home.write_lock():
            if (day := seed_day(path.stem)) and path == daily_path(day) and (code := _code(path)):
                home.write_json(_path(), _FORMAT, {"deleted": _deleted() | {str(day): code}})
            path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot delete {printable(path)} ({home.cause(error)}).") from None


def _code(path: Path) -> str | None:
    try:
        return game_code(load_record(path))
    except RecordError:
        return None


def _path() -> Path:
    return home.data_folder() / "dailies.json"


def _deleted() -> dict[str, str]:
    codes = home.read_json(_path(), _FORMAT).get("deleted", {})
    if not isinstance(codes, dict) or not all(isinstance(code, str) for code in codes.values()):
        raise home.damaged(_path())
    return codes
