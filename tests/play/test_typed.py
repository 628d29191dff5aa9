import pytest

from engine import Move, Position, TenThousandError, load_rules
from tenthousand_tui.play.typed import Command, read
from tests.helpers import digits

ROLL = Position(load_rules(), digits("32551"))
MEANINGS = {
    Move("roll", digits("155")): "roll|R|keep all|Roll again!|roll the dice|155|roll 2 dice|all",
    Move("roll", digits("15")): "roll 15|roll15|keep 1 and 5|KEEP the 5, the 1|1-5|keep one five",
    Move("roll", digits("55")): "55|5 5|keep two 5s|keep both fives|keep the 5's and roll",
    Move("roll", digits("1")): "1|Keep 1, roll 4 dice|roll 4 dice|keep only the 1|roll 1 dice",
    Move("bank", digits("155")): "bank|b|Stop|hold|bank it|bank 200|keep 1 5 5 and bank",
    Command("undo"): "undo|u|undo it",
    Command("advisor", "off"): "Advisor  OFF",
}


@pytest.mark.parametrize(("meant", "lines"), MEANINGS.items())
def test_lines_with_one_meaning(meant, lines):
    for line in lines.split("|"):
        assert read(line, ROLL) == meant, line


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("bnak", "Did you mean bank?"),
        ("bank later", "not a command"),
        ("roll 15 xyz", "not a command"),
        ("undo undo", "Did you mean undo?"),
        ("roll and bank", "both"),
        ("bank 150", "A bank takes 1 5 5, for 200"),
        ("hold 1", "A bank takes 1 5 5"),
        ("555", "has only two 5s"),
        ("32", "does not score"),
        ("keep 1, roll 2 dice", "leaves 4 dice"),
        ("the dice", "not a move"),
    ],
)
def test_a_line_is_refused_whole(line, cause):
    with pytest.raises(TenThousandError) as raised:
        read(line, ROLL)
    assert cause in str(raised.value)


def test_a_number_that_could_be_a_face_or_a_count_is_asked_about():
    with pytest.raises(TenThousandError, match="Keep the 1, or roll 1 die"):
        read("roll 1 die", Position(load_rules(), digits("153"), 200))
