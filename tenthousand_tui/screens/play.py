"""The play screen."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from rich.text import Text
from textual import events
from textual.timer import Timer

from engine import Game, IllegalMoveError, Move
from engine.notation import digits, parse_dice
from tenthousand_tui.frame.board import ChoosingPage
from tenthousand_tui.play.controller import Controller
from tenthousand_tui.play.selection import select
from tenthousand_tui.reports.meter import solving_label
from tenthousand_tui.screens.help import help_page
from tenthousand_tui.storage.settings import AdvisorMode, following
from tenthousand_tui.text import phrases
from tenthousand_tui.widgets import scenes
from tenthousand_tui.widgets.board import Scene
from tenthousand_tui.widgets.keybar import Key

_QUIET = {
    AdvisorMode.ASK: "Press h for a hint.",
    AdvisorMode.TUTOR: "The tutor is watching. Press h for a hint.",
}
# The computer's first step takes this long and each later one less: no turn takes 2.5 seconds.
_FIRST_PAUSE = 0.6
_HASTE = 0.75
_MOST_TYPED = 20


class PlayPage(ChoosingPage):
    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self.controller = self.shell.controller = controller
        self.shell.rules = controller.game.rules
        self.solved = not controller.solving
        self._held: list[events.Key] = []
        self._pause: Timer | None = None
        self._objection: tuple[Move, str] | None = None
        self._hinted, self._unplayed = False, not any(self.game.turns)
        self._notice = self._typed = self._warning = ""
        controller.saving = False  # The first save is slow, and waits for the first frame.
        if self.game.previous is None and not (controller.real_dice or self._computer_playing):
            controller.roll()
        self._sync()

    @property
    def game(self) -> Game:
        return self.controller.game

    @property
    def _computer_playing(self) -> bool:
        """A person's bust stays on the table until they go on, even if the computer is next."""
        return self.controller.computer_to_move and not self.game.busted

    @property
    def _computer_ready(self) -> bool:
        return self.solved or self.game.player.bot != "optimal"

    def on_mount(self) -> None:
        self.once_shown(self._save)
        if not self.solved:
            label = solving_label(self.controller.objective)
            self.work(label, self.controller.solve, self._on_solved)

    def titles(self) -> tuple[str, str]:
        game = self.game
        shown = game if game.rolls or self.controller.real_dice else game.previous or game
        turn = phrases.turn_number(shown) + phrases.rules_suffix(game.rules)
        return turn, phrases.dice_source(game.setup)

    def scene(self) -> Scene:
        controller, game = self.controller, self.game
        solver = controller.solver if self.solved and controller.advising else None
        if self._computer_playing and game.dice and self._computer_ready:
            scene = scenes.computer_choice(game, solver, controller.computer_move())
        elif self.selection:
            shown = solver and (self._hinted or controller.mode == AdvisorMode.ALWAYS)
            scene = scenes.moment(
                game, solver, self.selection, controller.consult() if shown else None
            )
            scene.note = scene.note or [Text(_QUIET.get(controller.mode, ""), "dim")]
            if self._unplayed and not scene.message:
                scene.message = scenes.first_tip(game.position)
        else:
            scene = scenes.between(game, solver, self._typed, waits=not self._computer_playing)
        if self._objection:
            scene = replace(scene, message=Text(f"Tutor: {self._objection[1]}", "bold yellow"))
            scene.note = [Text("Play it anyway (p), think again (t), or show me the table (s)?")]
        if self.meter and self.meter.is_slow:
            scene.note = [*([] if game.dice else scene.note), self.meter.line(20)]
        self._warning = " ".join(controller.take_notices()) or self._warning
        if self._notice or self._warning:
            scene.message = Text(self._notice) or Text(self._warning, "bold red")
        return scene

    def draw(self) -> None:
        super().draw()
        if self._computer_playing and self._computer_ready and self.is_top and not self._pause:
            self._pause = self.set_interval(_FIRST_PAUSE * _HASTE**self.game.rolls, self._tick)

    def keys(self) -> list[Key]:
        if objection := self._objection:
            return [
                Key("p", lambda: self._play(objection[0]), "Play anyway"),
                Key("t enter escape", self._think_again, "Think again"),
                Key("s h", self._hint, "Show me"),
                *self._standing_keys(),
            ]
        if self.selection:
            return [*self._deciding_keys(), *self._standing_keys()]
        if self._computer_playing:
            keys = [Key("space enter", self._skip, "Skip ahead", label="Space")]
        elif self.game.over:
            keys = [Key("enter space r", self._review, "See the review")]
        elif self.controller.real_dice:
            keys = [
                Key("enter", self._enter_dice, "Done"),
                Key("backspace", self._erase, "Erase", label="Bksp"),
                *(Key(digit, partial(self._type, digit)) for digit in "0123456789"),
            ]
        else:
            keys = [Key("enter space r", self._next_turn, "Next turn")]
            keys += [replace(key, title="") for key in self._deciding_keys()]
        return [*keys, *self._standing_keys()]

    def _deciding_keys(self) -> list[Key]:
        return [*self.choosing_keys(), Key("h", self._hint, "Hint", "mark the best choice")]

    def _standing_keys(self) -> list[Key]:
        keys = [
            Key("a", self._next_mode, "Advisor", "change the advisor's mode"),
            Key("u", self._undo, "Undo", "take back your last move, or a mistyped roll"),
            Key("m escape", self.open_menu, "Menu", "new game, past games, training and more"),
            Key("question_mark f1", self._help, "Help"),
            self.quit_key(),
        ]
        return keys[2:] if self._objection else keys

    def press(self, event: events.Key) -> bool:
        name = event.key.lower()
        if not self.has_class("-small") and any(key.takes(name) for key in self._deciding_keys()):
            skips = self._computer_playing and name in ("space", "enter")
            if not skips and (self._held or self._needs_table(name)):
                self._held.append(event)
                return True
            if self._computer_playing and not skips:
                self.act(self._skip)  # The key was typed ahead, for the turn that follows.
        self._notice = ""
        return super().press(event)

    def paste(self, text: str) -> bool:
        if self.controller.real_dice and not self.game.dice and not self.game.over:
            self.act(lambda: self._type(digits(parse_dice(text))))
        return True

    def point(self, action: Callable[[], object]) -> None:
        self._think_again()
        super().point(action)

    def choose(self, move: Move) -> None:
        if self._needs_table("enter"):
            raise IllegalMoveError("The tutor is still solving the game; one moment.")
        objection = None if self._hinted else self.controller.objection(move)
        if objection:
            self._objection = move, objection
            self.selected.mark(move)
        else:
            self._play(move)

    def _needs_table(self, key: str) -> bool:
        if self.solved or self._computer_playing:
            return not self._computer_ready
        tutored = self.controller.mode == AdvisorMode.TUTOR and key in ("r", "b", "enter")
        return self.selection is not None and (tutored or key == "h")

    def _save(self) -> None:
        self.controller.save()
        self.redraw()

    def _on_solved(self, _: None) -> None:
        self.solved = True
        self.redraw()
        held, self._held = self._held, []
        for event in held:
            self.press(event)

    def _sync(self) -> None:
        """Starts afresh from where the game now stands."""
        self.selection = None if self.controller.computer_to_move else select(self.game)
        self._objection = None
        self._hinted = False
        self._notice = self._typed = ""
        if self._pause:
            self._pause.stop()
            self._pause = None

    def _step(self, step: Callable[[], None]) -> None:
        step()
        self._warning = ""
        self._sync()
        if (self.game.dice or self.game.busted) and not self.controller.real_dice:
            self.board.tray.tumble()

    def _play(self, move: Move) -> None:
        self._unplayed = False
        self._step(lambda: self.controller.play(move))
        if self.game.over and not self.game.busted:
            self._review()

    def _next_turn(self) -> None:
        self._step(self.controller.roll)

    def _tick(self) -> None:
        if self._pause:  # It repeats, since a one-off timer that is late never fires.
            self._pause.stop()
        self._pause = None
        if self._computer_playing:
            self.act(lambda: self._step(self.controller.step_computer))

    def _skip(self) -> None:
        while self._computer_playing and self._computer_ready:
            self.controller.step_computer()
        self._sync()

    def _type(self, more: str) -> None:
        self._typed = (self._typed + more)[:_MOST_TYPED]
        parse_dice(self._typed)

    def _erase(self) -> None:
        self._typed = self._typed[:-1]

    def _enter_dice(self) -> None:
        typed, self._typed = self._typed, ""
        self._step(lambda: self.controller.roll(parse_dice(typed)))

    def _think_again(self) -> None:
        self._objection = None

    def _hint(self) -> None:
        selection = self.selected
        if self.controller.mode == AdvisorMode.OFF:
            raise IllegalMoveError("The advisor is off. Press a to turn it on.")
        selection.mark(self.controller.consult().best.move)
        self._hinted, self._objection = True, None

    def _next_mode(self) -> None:
        self.controller.set_mode(mode := following(self.controller.mode))
        self._hinted = False
        self._notice = f"Advisor: {mode}. It {mode.meaning}."

    def _undo(self) -> None:
        self._held.clear()
        self.controller.undo()
        self._sync()
        self._notice = "Undone."

    def _review(self) -> None:
        self.shell.review(self.controller.record)

    def _help(self) -> None:
        self._think_again()
        keys = [*self._deciding_keys(), *self._standing_keys()]
        self.shell.open(help_page(self.game.rules, keys, phrases.aim(self.game.setup)))
