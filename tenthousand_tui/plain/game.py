"""A game played by typing commands."""

import re
from collections.abc import Callable
from pathlib import Path

from engine import Game, InputError, Move, TenThousandError
from engine.notation import dice_count, faces, parse_dice
from engine.text import printable, slug, suggestion
from tenthousand_tui.plain import spoken
from tenthousand_tui.plain.ending import tell_review
from tenthousand_tui.play.controller import Controller
from tenthousand_tui.play.phases import Flow, Phase
from tenthousand_tui.play.typed import Command, is_quit, read
from tenthousand_tui.reports.meter import READING_GAMES, solving_label
from tenthousand_tui.reports.rules import conditions
from tenthousand_tui.storage.results import is_personal_best
from tenthousand_tui.storage.settings import AdvisorMode
from tenthousand_tui.terminal.streams import ask, progress_bar, say, speak, warn
from tenthousand_tui.text import phrases

COMMANDS = {
    "roll": "keep all scoring dice and roll on; roll 15 keeps only a 1 and a 5",
    "bank": "add the turn's points to your score",
    "best": "play the advisor's choice",
    "hint": "show what every choice is worth",
    "why": "with the coach: what every choice was worth at your last move",
    "undo": "take back your last move, or a mistyped roll",
    "redo": "put back what undo took",
    "score": "show the standings",
    "advisor": f"change the mode: advisor {'|'.join(AdvisorMode)}",
    "help": "show this",
    "quit": "leave; the game is saved",
}


class PlainGame:
    """`unfinished` is another game, which the command `resume` switches to."""

    def __init__(self, controller: Controller, unfinished: Path | None = None) -> None:
        self._flow, self._unfinished = Flow(controller), unfinished

    @property
    def _controller(self) -> Controller:
        return self._flow.controller

    @property
    def _game(self) -> Game:
        return self._controller.game

    def run(self) -> None:
        try:
            self._begin()
            self._read_commands()
        except KeyboardInterrupt:
            say()
            self._say_saved()
            raise
        self._end()

    def _read_commands(self) -> None:
        while not self._game.over:
            line = ask()
            if line is None or is_quit(line):
                break
            try:
                self._obey(line)
            except TenThousandError as error:
                say(str(error))

    def _begin(self) -> None:
        controller, setup = self._controller, self._game.setup
        say(f"Ten Thousand. {phrases.kind(setup)}. {phrases.dice_source(setup)}")
        say(f"{phrases.aim(setup)} Type help for the rules and commands.")
        if controller.record.daily:
            say("This is the daily: one attempt, with the coach, no hints and no undo.")
        if controller.record.retry:
            say("You have played this seed before, so this game is marked as a retry.")
        if self._unfinished:
            say("You have an unfinished game: type resume to go on with that one instead.")
        controller.save()
        self._restate()

    def _end(self) -> None:
        controller = self._controller
        if self._game.over:
            record = controller.record
            say(f"\nGame over. {phrases.result(self._game)}{phrases.helps(record)}.")
            with progress_bar(READING_GAMES) as progress:
                best = is_personal_best(record, controller.file.path, progress)
            if best:
                say("A personal best!")
            self._solve()
            if controller.advising:
                tell_review(record, controller.solver, controller.rival, lessons=0)
        self._say_saved()

    def _say_saved(self) -> None:
        if (file := self._controller.file).saved:
            say(f"Saved in {printable(file.path)}\n{phrases.next_command(self._controller.record)}")

    def _solve(self) -> None:
        """Waits for the game's table, which is done only when something needs it."""
        if self._controller.solving:
            with progress_bar(solving_label(self._controller.objective)) as progress:
                self._controller.solve(progress)

    def _obey(self, line: str) -> None:
        game = self._game
        if self._flow.phase == Phase.TYPING_A_ROLL and re.match(r"[^a-zA-Z?]", line):
            self._narrated(lambda: self._flow.step(lambda: self._controller.roll(parse_dice(line))))
            self._go_on()
        elif isinstance(meant := read(line, game.position if game.dice else None), Command):
            commands: dict[str, Callable[[], None]] = {
                "best": self._best,
                "hint": self._hint,
                "why": self._why,
                "undo": lambda: self._rewind(self._controller.undo, "Took back"),
                "redo": lambda: self._rewind(self._controller.redo, "Put back"),
                "score": lambda: say(f"{phrases.scores(game)}."),
                "advisor": lambda: self._set_mode(meant.argument),
                "resume": self._resume,
            }
            commands.get(meant.name, self._help)()
        elif meant:
            self._play(meant)
        else:
            self._prompt()

    def _why(self) -> None:
        if (verdict := self._flow.verdict()) is None:
            raise InputError("The coach has no move to explain; type advisor coach, then play one.")
        advice = verdict.decision.advice
        speak([phrases.situation(advice.position), *spoken.advice(advice)])

    def _coach(self) -> None:
        if self._controller.mode == AdvisorMode.COACH:
            self._solve()
            if verdict := self._flow.verdict():
                say(" ".join(filter(None, ["Coach:", verdict.headline, verdict.why])))

    def _best(self) -> None:
        self._solve()
        self._play(self._controller.consult().best.move)

    def _play(self, move: Move) -> None:
        self._narrated(lambda: self._flow.choose(move))
        if objection := self._flow.objection:
            say(f"Tutor: {objection[1]} Type it again to play it anyway, another move, or hint.")
        else:
            self._go_on()

    def _narrated(self, action: Callable[[], None]) -> None:
        before = self._game
        if self._flow.next_step_needs_table:
            self._solve()
        action()
        if (after := self._game) is before:
            return
        for game in (after,) if after.previous is before else (after.previous or after, after):
            moment = phrases.moment(game, self._controller.solver.value())
            say(" ".join(filter(None, [phrases.event(game), moment])))
            if isinstance(game.event, Move) and not before.player.bot:
                self._coach()
        if after.rolls == 0 and not after.over:
            self._announce_turn()

    def _go_on(self) -> None:
        """Plays whatever needs no typing, then prompts."""
        controller = self._controller
        while self._flow.phase in (Phase.COMPUTER, Phase.BETWEEN_TURNS):
            self._narrated(self._flow.go_on)
        if self._game.dice and controller.mode == AdvisorMode.ALWAYS:
            self._solve()
            if controller.advising:
                speak(spoken.advice(controller.consult(), most=2))
        for notice in controller.take_notices():
            warn(notice)
        if not self._game.over:
            self._prompt()

    def _announce_turn(self) -> None:
        game = self._game
        who = f", {game.player.name} to play" if len(game.scores) > 1 else ""
        say(f"\n{phrases.turn_number(game)}{who}. {phrases.scores(game)}.")
        if rival := self._controller.rival:
            say(phrases.race(game, rival.game))
        if caution := phrases.caution(game.rules, *game.standing):
            say(caution)

    def _prompt(self) -> None:
        game = self._game
        if not game.dice:
            say(f"Roll {dice_count(game.dice_left)} and type what fell.")
            return
        everything = game.position.roll()
        total, left = game.position.total(everything), game.position.dice_left(everything)
        options = f"Roll {dice_count(left)}{' or bank' if game.position.can_bank else ''}?"
        say(f"Scoring dice: {faces(everything.keep)}, for {total:,} this turn. {options}")

    def _restate(self) -> None:
        self._announce_turn()
        if self._game.rolls:
            say(phrases.event(self._game))
        self._go_on()

    def _hint(self) -> None:
        self._solve()
        speak(spoken.advice(self._controller.consult()))

    def _rewind(self, step: Callable[[], None], verb: str) -> None:
        before = self._game
        self._flow.step(step)
        say(f"{verb}: {phrases.first_difference(before, self._game)}")
        if not self._game.over:
            self._restate()

    def _resume(self) -> None:
        if self._unfinished is None:
            raise InputError("There is no other game to go on with.")
        self._flow, self._unfinished = Flow(Controller.resume(self._unfinished)), None
        self._begin()

    def _set_mode(self, name: str) -> None:
        if slug(name) not in list(AdvisorMode):
            raise InputError(f"That is no advisor mode. {suggestion(name, AdvisorMode)}")
        self._controller.set_mode(AdvisorMode(slug(name)))
        say(f"The advisor now {self._controller.mode.meaning}.")

    def _help(self) -> None:
        say(f"{phrases.HOW_TO_PLAY}\n{conditions(self._game.rules)}")
        speak(spoken.scoring(self._game.rules))
        for name, meaning in COMMANDS.items():
            say(f"{name}: {meaning}")
        if any(player.bot for player in self._game.setup.players):
            say(phrases.FAIR_DICE)
