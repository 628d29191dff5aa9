"""The hint board, one roll a line."""

from engine import Move, Position, TenThousandError
from engine.notation import Dice
from engine.text import slug
from tenthousand_tui.plain import spoken
from tenthousand_tui.play.hint_board import OFFERS, SETTINGS, HintBoard
from tenthousand_tui.play.typed import Command, is_quit, read, read_dice
from tenthousand_tui.terminal.streams import ask, prepare, say, speak
from tenthousand_tui.text import phrases

_HELP = {
    "15523": "a roll; the next roll carries the turn's points with it",
    "roll 15, bank, best": "say what you did, if the next roll would not tell",
    **SETTINGS,
    "undo, quit": "take back a line; leave",
}


class PlainHints:
    def __init__(self, board: HintBoard) -> None:
        self._board = board
        self._position: Position | None = None

    def run(self) -> None:
        say(f"Hints for {self._board.state} Type a roll, or help.")
        while not is_quit(line := ask()):
            try:
                self._obey(line or "")
            except TenThousandError as error:
                say(str(error))

    def _obey(self, line: str) -> None:
        board, position = self._board, self._position
        move = position and slug(line) in ("bank", "b")
        if position and not move and board.sets_scores(line):
            self._close_turn(position)
        if not move and (said := board.obey(line)):
            self._done(said)
        elif fallen := read_dice(line, position):
            board.state.position(fallen.dice)  # Refuses too many dice before anything changes.
            if position and fallen.move:
                say(board.pick(position, fallen.move))
            elif position:
                self._close_turn(position)
            self._advise(fallen.dice)
        elif isinstance(meant := read(line, position, OFFERS), Move) and position:
            self._done(board.pick(position, meant))
        elif meant == Command("best") and position:
            self._done(board.pick(position, board.advice(position.dice).best.move))
        elif meant == Command("undo"):
            board.undo() if position is None else None
            self._done("Taken back.")
        elif meant == Command("score"):
            say(f"Hints for {board.state}")
        elif meant:
            speak(f"{typed}: {meaning}" for typed, meaning in _HELP.items())

    def _close_turn(self, position: Position) -> None:
        """The turn is over and nothing said how: banked, if that was the advice."""
        board, self._position = self._board, None
        best = board.advice(position.dice).best.move
        if best.action == "bank":
            say(board.pick(position, best))
        else:
            board.obey("new")
            say("A new turn, with nothing banked.")

    def _advise(self, dice: Dice) -> None:
        board = self._board
        prepare(board.state.solver, board.state.objective)
        advice = board.advice(dice)
        speak([phrases.situation(advice.position), *spoken.advice(advice)])
        self._position = advice.position if advice.choices else None
        if not advice.choices:
            board.pick(advice.position, None)

    def _done(self, said: str) -> None:
        self._position = None
        say(f"{said} {self._board.prompt}.")
