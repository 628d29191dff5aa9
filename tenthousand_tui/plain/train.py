"""Drills answered by typing."""

from engine import InputError, Move, TenThousandError
from tenthousand_tui.play.trainer import Trainer
from tenthousand_tui.play.typed import is_quit, read
from tenthousand_tui.reports.choices import advice_report
from tenthousand_tui.terminal.streams import ask, say, show, warn
from tenthousand_tui.text import phrases

_HOW = "Type roll, roll 15 (to keep only those), bank or quit."


def train_plain(trainer: Trainer) -> None:
    say(f"Training. {_HOW}")
    while _drill(trainer):
        trainer.advance()
    say(f"{trainer.right} right of {trainer.answered}.")


def _drill(trainer: Trainer) -> bool:
    """Asks one position; False if the player leaves instead."""
    position = trainer.advice.position
    say(f"\n{trainer.source}{phrases.rules_suffix(position.rules)}. {phrases.situation(position)}")
    if caution := phrases.caution(position.rules, position.score, position.opponent):
        say(caution)
    while not is_quit(line := ask()):
        try:
            move = read(line or "", position)
            if not isinstance(move, Move):
                raise InputError(_HOW)
        except TenThousandError as error:
            say(str(error))
            continue
        say(trainer.answer(move)[1])
        show(advice_report(trainer.advice, move), plain=True)
        if trainer.book.warning:
            warn(trainer.book.warning)
        return True
    return False
