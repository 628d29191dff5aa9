"""What shows only in a process of its own: terminals, pipes, signals and imports."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest

from engine import Game, load_record, play_out
from tests.commands.terminal import Terminal, keys_for
from tests.helpers import PROGRAM, only_game

needs_pty = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
INSTALLED = [shutil.which("tenthousand", path=sysconfig.get_path("scripts"))]


@needs_pty
def test_a_whole_game_typed_ahead_into_the_installed_command(home):
    best = play_out(Game.new(seed="maple-otter-41"))
    with Terminal(INSTALLED, "--seed", "maple-otter-41") as terminal:
        terminal.wait_for("Keep 1, roll 4 dice")
        terminal.send(keys_for(best))
        terminal.wait_for(f"points in {best.turns[0]} turns")
        terminal.wait_for("Perfect")
        terminal.send("q")
        assert terminal.exit_code() == 0
    assert load_record(only_game(home)).game.history() == best.history()


@needs_pty
def test_a_closed_terminal_loses_nothing(home):
    with Terminal(PROGRAM, "--seed", "maple-otter-41", "--turns", "5") as terminal:
        terminal.wait_for("Bank 200")
        terminal.send("b")
        terminal.wait_for("You banked 200")
    with Terminal(PROGRAM) as terminal:
        terminal.wait_for("unfinished game")
        terminal.send("\r\r")
        terminal.wait_for("Turn 2 of 5")
    assert load_record(only_game(home)).game.scores == (200,)


@needs_pty
def test_a_crash_does_not_exit_0():
    script = (
        "from tenthousand_tui.controller import Controller; del Controller.play;"
        "from tenthousand_tui.__main__ import main; main()"
    )
    with Terminal([sys.executable, "-c", script], "--seed", "1", "--turns", "1") as terminal:
        terminal.wait_for("Bank")
        terminal.send("b")
        assert terminal.exit_code() == 1


@needs_pty
@pytest.mark.parametrize("key", ["q", "\x03"])
def test_quitting_abandons_a_long_solve(home, key):
    with Terminal(PROGRAM, "--vs", "optimal", "--rules", "farkle", "--target", "25k") as terminal:
        terminal.wait_for("Solving the two-player game")
        terminal.send(key)
        assert terminal.exit_code() == 0
    assert not list(home.glob("cache/*.table"))


@needs_pty
@pytest.mark.parametrize(
    ("line", "sign"),
    [
        ("solve --objective win --rules farkle --target 25k", "Solving"),
        ("simulate --turns 100,000,000,000", "Simulating"),
        ("play --plain", "> "),
        ("train --plain", "> "),
    ],
)
def test_ctrl_c_leaves_no_traceback(line, sign):
    with Terminal(PROGRAM, *line.split()) as terminal:
        terminal.wait_for(sign)
        terminal.send("\x03")
        assert terminal.exit_code() == 130
        assert b"Traceback" not in terminal.raw
        assert (b"Saved in" in terminal.raw) == line.startswith("play")


@needs_pty
@pytest.mark.parametrize(
    "environment", [{"LC_ALL": "C"}, {"LC_ALL": "", "LANG": "C"}, {"PYTHONIOENCODING": "ascii"}]
)
def test_a_terminal_that_takes_only_ascii(environment):
    with Terminal(PROGRAM, "--players", "Zoë,李", "--turns", "1", **environment) as terminal:
        terminal.wait_for("Zoe")
        terminal.wait_for("q Quit")
        terminal.send("q")
        assert terminal.exit_code() == 0
        assert terminal.raw.isascii()


def run(*arguments, **options):
    return subprocess.run([*PROGRAM, *arguments], capture_output=True, timeout=60, **options)


def test_without_a_terminal_the_game_is_plain_and_ends():
    done = run(stdin=subprocess.DEVNULL)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"Type help" in done.stdout
    assert b"\x1b" not in done.stdout


@pytest.mark.parametrize("line", ["hint 15523", "play --seed Zoë --turns 1", "simulate --turns 99"])
def test_output_that_takes_only_ascii(line):
    done = run(*line.split(), input=b"\xff\nbank\n", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr, done.stdout.isascii()) == (0, b"", True)


@pytest.mark.parametrize("line", ["table --rules kcd --format json", "replay --seed 1", "--help"])
def test_output_cut_short_ends_quietly(line):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, *line.split()], **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import engine", {"rich", "textual", "typer", "tenthousand_tui"}),
        ("from tenthousand_tui.cli.main import run; run(['hint', '15523'])", {"textual"}),
    ],
)
def test_what_is_not_imported(code, unwanted):
    script = f"{code}; import sys; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script]).decode().split())
    assert "numpy" in loaded
    assert not loaded & unwanted
