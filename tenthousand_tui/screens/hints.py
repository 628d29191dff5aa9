"""The hint board: type the dice, and the table follows."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from rich.console import Group
from rich.text import Text

from engine import Advice, InputError, LimitError, Move, Rules, Situation, TenThousandError
from engine.notation import Dice, dice_count, parse_dice, parse_points
from engine.position import Objective
from engine.progress import Progress, ignore
from tenthousand_tui.frame.board import BoardPage
from tenthousand_tui.frame.form import FormPage
from tenthousand_tui.frame.text_page import TextPage
from tenthousand_tui.frame.typing import TypingPage
from tenthousand_tui.play.hint_board import OFFERS, SETTINGS, Elsewhere, HintBoard, read_scores
from tenthousand_tui.play.selection import Selection
from tenthousand_tui.play.typed import Command, read
from tenthousand_tui.reports.meter import solving_label
from tenthousand_tui.reports.rules import conditions, scoring_line, scoring_table
from tenthousand_tui.screens.help import COLUMNS, section
from tenthousand_tui.screens.new_game import RulesFields
from tenthousand_tui.widgets import scenes
from tenthousand_tui.widgets.board import Scene
from tenthousand_tui.widgets.dice import Die
from tenthousand_tui.widgets.fields import Entry, Field, Picker
from tenthousand_tui.widgets.keybar import Key
from tenthousand_tui.widgets.rows import Rows

_QUICK_STEPS = 200
_HELP = {
    "15523": "the dice; the table follows as you type",
    "Enter": "pick the marked row, and carry the turn's points to the next roll",
    "Up, Down": "mark another row; or type it after the dice, like 15523 bank",
    "Tab": "set the rules and the scores in a form; or type one of these:",
    **SETTINGS,
    "undo, quit": "take back the last pick; leave",
}


class HintPage(TypingPage, BoardPage):
    def __init__(self, board: HintBoard | None = None) -> None:
        super().__init__()
        self.hints = board or HintBoard(Elsewhere.remembered())
        self._row, self._said, self._warned_of = 0, "", ""
        self._log: list[Text] = []
        self._refused: dict[tuple[Rules, Objective], str] = {}

    def titles(self) -> tuple[str, str]:
        return "Hints", self.hints.state.rules.name

    def on_mount(self) -> None:
        self._solve()

    def retype(self, text: str) -> None:
        super().retype(text)
        self._row = 0

    def scene(self) -> Scene:
        state, advice, message = self.hints.state, None, Text(self._said, "green")
        try:
            advice = self._advice()
        except TenThousandError as error:
            message = Text("" if self.problem else str(error), "red")
        expected = state.dice_left or state.rules.dice
        if advice and advice.choices:
            selection = Selection(advice.position, self._dice)
            selection.mark(advice.choices[self._row % len(advice.choices)].move)
            with suppress(TenThousandError):
                selection.mark(self._move(advice) or selection.chosen())
            scene = scenes.decision(selection, advice)
        else:
            scene = Scene((), [Die(face, "free") for face in self._dice[:6]] if advice else [])
            scene.reminder = scoring_line(state.rules)
            scene.note = [Text(advice.reason)] if advice and len(self._dice) >= expected else []
        if advice and len(self._dice) != expected:
            anew = advice.position.turn_points < state.turn_points
            counted = f"This is for a roll of {dice_count(len(self._dice))}; you had {expected}."
            lost = f"A new turn, without the {state.turn_points:,}. If you banked them: Esc, bank."
            message = Text(lost if anew else counted, "yellow")
        scene.dice = [*scene.dice, *[Die(0, "blank")] * (expected - len(scene.dice))]
        scene.scores = [Text(state.outlook, "dim"), self.typed_line(self.hints.prompt)]
        scene.message = message if message.style != "green" or not self.typed else Text()
        scene.log = self._log
        if self.meter:
            scene.note = [
                Text("Until this is done, the advice is for points alone.", "yellow"),
                self.meter.line(20),
            ]
        elif refusal := self._refused.get((state.rules, state.objective)):
            scene.note = [Text(f"The advice is for points alone. {refusal}", "yellow")]
        return scene

    def keys(self) -> list[Key]:
        return [
            Key("enter", self.submit, "Pick"),
            Key("down", partial(self._step, 1), "Row", label="▲▼"),
            Key("up", partial(self._step, -1)),
            Key("tab", self._settings, "Rules and scores", label="Tab"),
            *self.typing_keys(),
        ]

    def submit(self) -> None:
        """A line that is refused goes, so that the next is not glued to it."""
        typed, state = self.typed, self.hints.state
        odd = len(self._dice) not in (0, state.dice_left, state.rules.dice)
        if odd and (state.dice_left or not state.turn_points) and typed != self._warned_of:
            self._advice()
            self._warned_of = typed
            raise InputError("That is not as many dice as you had. Enter takes them anyway.")
        try:
            self._said = self._obey() or ""
        finally:
            self.retype("")
        self._log = (
            [*self._log[-60:], Text(f"{typed:<8} {self._said}", no_wrap=True)]
            if self._said
            else self._log
        )
        self._solve()

    def _obey(self) -> str | None:
        if advice := self._advice():
            marked = (
                advice.choices[self._row % len(advice.choices)].move if advice.choices else None
            )
            return self.hints.pick(advice.position, self._move(advice) or marked)
        if said := self.hints.obey(self.typed):
            return said
        if re.match(r"[+\d]", self.typed):
            raise InputError("That is no roll. For scores, type score 850 or opponent 600.")
        if isinstance(meant := read(self.typed, None, OFFERS), Command):
            commands = {"undo": self.hints.undo, "quit": self.app.exit, "menu": self.open_menu}
            commands.get(meant.name, self.open_help)()
        return "Taken back." if meant == Command("undo") else None

    def open_help(self) -> None:
        rules = self.hints.state.rules
        parts = section("The hint board", _HELP), section("The table of choices", COLUMNS)
        self.shell.open(
            TextPage("Help", Group(*parts, scoring_table(rules), Text(conditions(rules))))
        )

    def on_rows_clicked(self, event: Rows.Clicked) -> None:
        self._row = event.row
        self.act(self.submit)

    def on_rows_scrolled(self, event: Rows.Scrolled) -> None:
        self.act(partial(self._step, event.step))

    @property
    def _parts(self) -> list[str]:
        """The line as its dice, and the words after them."""
        return re.split(r"(?=[^\W\d])|$", self.typed, maxsplit=1)

    @property
    def _dice(self) -> Dice:
        with suppress(InputError):
            return parse_dice(self._parts[0])
        return ()

    def _advice(self) -> Advice | None:
        if not re.search(r"\d", self._parts[0]) or re.search(r"^\+|0", self._parts[0]):
            return None
        return self.hints.advice(parse_dice(self._parts[0]))

    def _move(self, advice: Advice) -> Move | None:
        meant = read(self._parts[1], advice.position)
        if isinstance(meant, Command) and meant.name != "best":
            raise InputError(f"Press Esc to clear the dice, then type {meant.name}.")
        return meant if isinstance(meant, Move) else None

    def _step(self, step: int) -> None:
        self._row += step

    def _settings(self) -> None:
        self.shell.open(HintSettings(self.hints.state, self._change))

    def _change(self, state: Elsewhere) -> None:
        self.hints.change(state)
        self._said = ""
        self._solve()

    def _solve(self) -> None:
        state = self.hints.state
        problem, solver = (state.rules, state.objective), state.solver
        if self.meter or problem in self._refused or not solver.needs_solving(state.objective):
            return

        def solve(progress: Progress) -> None:
            try:
                solver.prepare(state.objective, progress)
            except LimitError as error:
                self._refused[problem] = str(error)

        short = state.rules.steps(state.rules.target) <= _QUICK_STEPS
        if state.objective == "turns" and short and not state.rules.third_bust:
            solve(ignore)  # Sooner done than shown, and no key is turned away.
        else:
            self.work(solving_label(state.objective), solve, lambda _: self._solve())


class HintSettings(FormPage):
    SUBMIT, heading = "Done", "Rules and scores"

    def __init__(self, state: Elsewhere, done: Callable[[Elsewhere], None]) -> None:
        self._state, self._done, self._rules = state, done, RulesFields(state.rules)
        at = state.at
        self._score = Entry("" if at.score is None else f"{at.score:,}", "none")
        self._others = Entry(", ".join(f"{score:,}" for score in at.opponents), "none")
        self._busts, self._seat = Picker("012", at.busts), Entry(str(at.seat))
        self._aside = Entry(f"{state.turn_points:,}")
        super().__init__(
            [
                *self._rules.fields,
                Field("Your score", self._score, "Left empty, the advice is for points alone."),
                Field(
                    "Their scores", self._others, "With these, in order of play, it is for winning."
                ),
                Field("Set aside", self._aside, "What this turn holds before the next roll."),
                Field("Busts in a row", self._busts, "A third one costs, under these rules."),
                Field("Your seat", self._seat, "Your place in the round: 1 if you started."),
            ]
        )

    def draw(self) -> None:
        busts, seat = self.fields[-2:]
        busts.display, seat.display = (
            bool(self._rules.picked.third_bust),
            self._rules.picked.equal_turns,
        )
        super().draw()

    def tip(self, field: Field) -> str:
        return field.tip or conditions(self._rules.picked)

    def submit(self) -> None:
        score, others = (
            next(iter(read_scores(self._score.value)), None),
            read_scores(self._others.value),
        )
        rules, aside = self._rules.rules(), parse_points(self._aside.value or "0", "Turn points")
        seat = parse_points(self._seat.value, "Your seat") if rules.equal_turns else 1
        at = Situation(score or 0 if others else score, others, seat, self._busts.index)
        state = Elsewhere(rules, at, aside)
        same_turn = (rules, aside) == (self._state.rules, self._state.turn_points)
        self._done(replace(state, dice_left=self._state.dice_left * same_turn))
        self.shell.back()
