"""Finding saved games, without reading more of them than it must."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from engine import InputError, Record, RecordError, load_record
from engine.codes import looks_like_code, read_code
from engine.record import END, MOVES
from engine.rulefile import toml_value
from engine.text import decode, home_path
from tenthousand_tui.storage.home import cause, damaged, data_folder, read_json, write_json

SUFFIX = ".game"
_FORMAT = 1
_START_BYTES = 4096


class GameFile(NamedTuple):
    modified: int  # First, so that files sort by it.
    name: str
    size: int

    @property
    def path(self) -> Path:
        return Path(self.name)


def games_folder() -> Path:
    return data_folder() / "games"


def _elsewhere_path() -> Path:
    return data_folder() / "elsewhere.json"


def _elsewhere() -> list[str]:
    paths = read_json(_elsewhere_path(), _FORMAT).get("paths", [])
    if not isinstance(paths, list) or not all(isinstance(path, str) for path in paths):
        raise damaged(_elsewhere_path())
    return paths


def register(path: Path) -> str | None:
    """Lists a game kept outside the games folder, or says why not. Hold the write lock."""
    try:
        inside = path.parent == games_folder().resolve() and path.suffix == SUFFIX
        if not inside and str(path) not in (known := _elsewhere()):
            write_json(_elsewhere_path(), _FORMAT, {"paths": [*known, str(path)]})
    except (OSError, InputError) as error:
        problem = f"{cause(error)}." if isinstance(error, OSError) else error
        return f"This game is saved, but resume will need its path: {problem}"
    return None


def game_files(warn: Callable[[str], None]) -> list[GameFile]:
    """Every saved game, the last played first."""
    names: list[str] = []
    with suppress(OSError), os.scandir(games_folder()) as entries:
        names += [entry.path for entry in entries if entry.name.endswith(SUFFIX)]
    try:
        names += _elsewhere()
    except InputError as error:
        warn(f"Games saved with --save are left out: {error}")
    files = []
    for name in names:
        try:
            status = os.stat(name)  # noqa: PTH116 (a Path for each of thousands slows the start)
        except (OSError, ValueError):
            continue
        files.append(GameFile(status.st_mtime_ns, name, status.st_size))
    return sorted(files, reverse=True)


def find_game(
    warn: Callable[[str], None], *, unfinished: bool = False, among: int | None = None
) -> tuple[Path, Record] | None:
    """The last game played, of the latest `among`. A game with no move yet is a last resort."""
    untouched = None
    for file in game_files(warn)[:among]:
        if unfinished and has_ended(file.path):
            continue
        try:
            record = load_record(file.path)
        except RecordError as error:
            warn(f"Skipped {error}")
            continue
        if unfinished and record.game.over:
            continue
        if is_begun(record):
            return file.path, record
        untouched = untouched or (file.path, record)
    return untouched


def is_begun(record: Record) -> bool:
    """Whether anything has happened beyond the first roll, which comes by itself."""
    return record.game.on_pad or len(record.game.history()) > 2


def has_ended(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as stream:
        stream.seek(max(0, stream.seek(0, os.SEEK_END) - 16))
        return stream.read(16).split()[-1:] == [END.encode()]
    return False


def has_no_move(file: GameFile) -> bool:
    """`not is_begun`, told from the text alone. Damaged moves count as moves."""
    moves = _start(file).partition(MOVES)[2] if file.size < _START_BYTES else ""
    events = re.sub(r"#.*", "", moves).strip()
    return bool(moves) and bool(re.fullmatch(r"(dice \[[1-6 ]+\])?", events))


def games_on(seed: str) -> Iterator[Record]:
    """The begun games on a seed, the last played first."""
    line = f"seed = {toml_value(seed)}\n"
    for file in game_files(lambda _: None):
        if line in _start(file):
            with suppress(RecordError):
                if is_begun(record := load_record(file.path)):
                    yield record


def open_game(source: str) -> Record:
    """The game in a file or a code. Raises RecordError."""
    path = home_path(source)
    is_code = looks_like_code(source) and not os.path.lexists(path)
    return read_code(source) if is_code else load_record(path)


def _start(file: GameFile) -> str:
    with suppress(OSError, ValueError), open(file.name, "rb") as stream:  # noqa: PTH123
        return decode(stream.read(_START_BYTES).rpartition(b"\n")[0] + b"\n")
    return ""
