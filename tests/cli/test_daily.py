"""The daily, codes, races and comparisons."""

import re
from datetime import date, timedelta

import pytest

from engine import Game, Record, game_code, load_record, play_out, read_code, strategy
from tenthousand_tui.storage.dailies import daily_path, delete_game
from tests.helpers import only_game, save_game

DAY = date(2030, 3, 1)
BANKS = "bank\n" * 12


@pytest.fixture(autouse=True)
def set_day(monkeypatch):
    def set_to(day):
        for module in ("engine.dice", "tenthousand_tui.play.daily", "tenthousand_tui.cli.playing"):
            monkeypatch.setattr(f"{module}.today", lambda: day)

    set_to(DAY)
    return set_to


def test_the_daily_is_one_attempt_that_resumes(command, home):
    state = {"date": "2030-03-01", "complete": False, "score": 0, "streak": 0, "code": None}
    assert (command("daily --json").json, home.exists()) == (state, False)
    first = command("daily", typed="hint\nbest\nbank\nundo\nadvisor always\n").out
    for said in ("no hints", "no undo", "no other advisor", "Coach:"):
        assert said in first
    assert "no undo" in command("resume", typed="undo\n").out
    ending = command("daily", typed=BANKS).out
    record = load_record(only_game(home))
    banker = play_out(Game.new(seed="daily-2030-03-01", turns=10), lambda at: at.bank())
    assert (record.game, record.advice, record.undo, record.retry) == (banker, False, False, False)
    done = {"complete": True, "score": banker.scores[0], "streak": 1, "code": game_code(record)}
    assert command("daily --json").json == state | done
    for out in (ending, command("daily", typed=BANKS).out):
        assert f"Ten Thousand daily 2030-03-01: {banker.scores[0]:,} points" in out
        assert f"tenthousand play --race {done['code']}\n" in out
        assert "Streak: 1 day. The next daily is in" in out
    assert load_record(only_game(home)) == record


def test_the_streak_lasts_until_a_day_is_missed_and_survives_deleting(command, set_day):
    for ago in (3, 1, 0):
        set_day(DAY - timedelta(ago))
        command("daily", typed=BANKS)
    delete_game(daily_path(DAY))
    assert "Turn 1" not in command("daily").out
    streaks = []
    for ahead in range(3):
        set_day(DAY + timedelta(ahead))
        streaks.append(command("daily --json").json["streak"])
    assert streaks == [2, 2, 0]


def test_a_seed_played_before_is_a_retry_in_stats_and_when_shared(command):
    command("--daily --turns 10 --advisor off")
    assert "retry" not in command("--daily --turns 10", typed=BANKS).out
    assert re.search(r"daily 2030-03-01: .*\(retry\)", command("daily", typed=BANKS).out)
    assert command("stats --json").json["unaided"]["retries"] == 1
    assert "1 retry" in command("stats").out


def test_the_grid_has_a_cell_for_each_turn(command):
    command(
        "--seed maple-otter-41 --turns 3 --advisor off", typed="roll\nroll\nbest\nbest\n" + BANKS
    )
    (player,) = command("review --json").json["players"]
    grid = next(line for line in command("review").out.splitlines() if re.match(r"[$x]", line))
    assert (len(grid.split()), grid.split()[0]) == (3, "x?")
    assert {each["turn"] for each in player["mistakes"]} == {
        turn for turn, cell in enumerate(grid.split(), 1) if "?" in cell
    }


RIVAL = Record(play_out(Game.new(seed="race", turns=4), strategy("cautious")))


def test_a_race_shows_no_turn_that_was_not_played(command, home):
    code, scores = game_code(RIVAL), [s.scores[0] for s in RIVAL.game.history() if not s.rolls]
    out = command("play --advisor off --race", code[:7].lower(), code[7:], typed="bank\n").out
    played = load_record(only_game(home)).game
    assert played.setup == RIVAL.game.setup
    shown = re.findall(r"Rival .* in turn (\d), for ([\d,]+)\.", out)
    assert shown == [(str(turn), f"{scores[turn]:,}") for turn in range(1, played.turns[0] + 1)]
    ending = command("resume", typed=BANKS).out
    assert "from skill" in ending
    assert "The choices parted" in ending


def test_compare_splits_the_gap_into_skill_and_luck(command, tmp_path):
    best = play_out(RIVAL.game.history()[0])
    save_game(tmp_path / "best.game", best)
    compared = command("compare best.game --json", game_code(RIVAL)).json
    one, other = compared["players"]
    assert one == command("review best.game --json").json["players"][0]
    gap = one["luck"] - other["luck"] + other["cost"]
    assert one["score"] - other["score"] == pytest.approx(gap)
    first_slips = sorted({each["turn"] for each in other["mistakes"]})
    assert [each["turn"] for each in compared["differences"]] == first_slips != []
    assert "Right: First" in command("compare best.game", game_code(RIVAL)).out
    assert command("compare best.game best.game --json").json["differences"] == []


def test_review_and_replay_take_a_code(command):
    for name in ("review", "replay"):
        document = command(f"{name} --json", game_code(RIVAL).lower()).json
        assert (read_code(document["code"]), document["exact"]) == (RIVAL, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"seed": "other", "turns": 4}, "seeds differ"),
        ({"seed": "race", "turns": 5}, "rules or lengths differ"),
        ({"seed": "race", "players": "AB"}, "2 players"),
        ({"seed": None}, "real dice"),
    ],
)
def test_games_that_cannot_be_compared(command, tmp_path, options, cause):
    save_game(tmp_path / "a.game", Game.new(**options))
    result = command("compare a.game", game_code(RIVAL))
    assert (result.code, cause in result.err) == (2, True)


def test_a_personal_best_is_said_but_not_for_a_retry(command):
    runs = [("1", "roll\n" * 50), ("2", BANKS), ("2", "best\n" * 30)]
    said = ["personal best" in command(f"--turns 3 --seed {s}", typed=t).out for s, t in runs]
    assert said == [False, True, False]


def test_racing_a_friends_daily_hides_the_answers_and_warns_first(command):
    theirs = game_code(Record(play_out(Game.new(seed="daily-2030-03-01", turns=10)), daily=True))
    for line in (f"play \u2014race \u201c{theirs}\u201d", f"race {theirs}", theirs):
        result = command(line)
        assert ("Best:" in result.out, "Play the daily first" in result.err) == (False, True)
    assert "retry" not in command("daily", typed=BANKS).out
    assert "Rival won by" in command("compare", theirs).out
