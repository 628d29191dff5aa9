"""Release 1.0.0 wrote all that is in its folder under reference/: its data folder, the JSON that it
printed, its public names, and the commands and library examples of its manual."""

import doctest
import inspect
import json
import shutil
from operator import attrgetter

import pytest

import engine
from engine import format_record, load_record
from tenthousand_tui.storage.drills import DrillBook
from tenthousand_tui.storage.settings import AdvisorMode, ThemeName, recall
from tests.helpers import REFERENCE

RELEASE = REFERENCE / "release-1.0.0"


def text(name):
    return (RELEASE / name).read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def stored(tmp_path):
    shutil.copytree(RELEASE, tmp_path, dirs_exist_ok=True)


def assert_holds(new, old, place=""):
    """Every field of `old` is in `new` with the same value. `new` may have more."""
    if isinstance(old, dict):
        for key in old:
            assert_holds(new[key], old[key], f"{place}.{key}")
    elif isinstance(old, list):
        for index, pair in enumerate(zip(new, old, strict=True)):
            assert_holds(*pair, f"{place}[{index}]")
    else:
        assert new == (pytest.approx(old, abs=1e-8) if isinstance(old, float) else old), place


@pytest.mark.parametrize(
    ("line", "printed"), json.loads(text("json.json")).items(), ids=lambda each: str(each)[:40]
)
def test_its_json(command, line, printed):
    assert_holds(command(f"{line} --json").json, printed)


def test_its_games_are_written_back_unchanged_and_can_be_finished(command, home):
    paths = list((home / "games").iterdir())
    for path in paths:
        assert format_record(load_record(path)) == path.read_text(encoding="utf-8")
    for _ in range(2):
        assert "Game over" in command("resume", typed="best\n" * 99).out
    assert all(load_record(path).game.over for path in [*paths, "away.game"])


def test_its_settings_drills_and_rule_sets(command):
    assert (recall(AdvisorMode), recall(ThemeName)) == ("tutor", "light")
    book, stored = DrillBook(), json.loads(text("home/training.json"))
    assert (book.warning, book.answered) == (None, stored["answered"])
    assert len(book.schedule) == len(stored["drills"]) > 0
    command("train", typed="roll\n")
    assert book.schedule.keys() <= DrillBook().schedule.keys()
    assert command("rules --json", "gran's table").json["target"] == 1500


@pytest.mark.parametrize("line", text("commands.txt").splitlines())
def test_its_commands(command, line, tmp_path):
    shutil.copy("away.game", "friday.game")
    (tmp_path / "ours.toml").write_text('based_on = "farkle"')
    slow = "--vs" in line or "win" in line or "farkle" in line
    result = command(line + " --target 1000" * slow)
    assert (result.code, result.err) == (0, "")
    assert result.out


def test_its_library_examples():
    examples = doctest.DocTestParser().get_doctest(text("library.txt"), {}, "1.0.0", "", 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert (failed, tried > 20) == (0, True)


def test_its_names_and_their_arguments():
    for name, arguments in json.loads(text("names.json")).items():
        now = attrgetter(name)(engine)
        if arguments:
            kept = [each for each in inspect.signature(now).parameters if each in arguments]
            assert kept == arguments, name
