"""The command `hint`: one roll, or with no dice the hint board."""

from dataclasses import asdict, replace
from typing import Annotated

from typer import Argument, Option

from engine import InputError, advise
from engine.notation import parse_dice, parse_points
from tenthousand_tui.cli.options import (
    Ascii,
    Json,
    Plain,
    RulesOption,
    Strict,
    Target,
    chosen_rules,
)
from tenthousand_tui.play.hint_board import Elsewhere, HintBoard
from tenthousand_tui.terminal.streams import is_interactive, prepare, say, show, show_json, speak
from tenthousand_tui.text import phrases


def hint(
    dice: Annotated[
        list[str] | None,
        Argument(metavar="[DICE]...", help="The roll, like 15523; with none, the hint board."),
    ] = None,
    turn_points: Annotated[
        str, Option(metavar="P", help="What was set aside before this roll.")
    ] = "0",
    score: Annotated[
        str | None, Option(metavar="S", help="Your score: advise for the fewest turns.")
    ] = None,
    opponent: Annotated[
        str | None, Option(metavar="O", help="With --score, theirs: advise for winning.")
    ] = None,
    rules: RulesOption = None,
    target: Target = None,
    strict: Strict = False,
    as_json: Json = False,
    plain: Plain = False,
    ascii_only: Ascii = False,
) -> None:
    """Rank every choice for one roll, or for one roll after another."""
    if opponent is not None and score is None:
        raise InputError("--opponent needs your own score too; add --score.")
    state = Elsewhere(
        chosen_rules(rules, target),
        None if score is None else parse_points(score),
        None if opponent is None else parse_points(opponent, "An opponent's score"),
        parse_points(turn_points, "Turn points"),
    )
    if dice:
        _one_roll(state, " ".join(dice), as_json, plain, ascii_only)
        return
    if as_json:
        raise InputError("--json needs a roll, like hint 15523 --json.")
    if (rules, target, score) == (None, None, None):
        state = replace(Elsewhere.remembered(), turn_points=state.turn_points)
    if plain or not is_interactive():
        from tenthousand_tui.plain.hints import PlainHints

        PlainHints(HintBoard(state)).run()
    else:
        from tenthousand_tui.screens.app import run_app
        from tenthousand_tui.screens.hints import HintPage

        run_app(lambda: HintPage(HintBoard(state)), ascii_only)


def _one_roll(state: Elsewhere, typed: str, as_json: bool, plain: bool, ascii_only: bool) -> None:
    if len(dice := parse_dice(typed)) == 6 > state.rules.dice:
        raise InputError(
            f"That is 6 dice; these rules use {state.rules.dice}. For six, add --rules farkle "
            "(`tenthousand rules` lists others)."
        )
    position = state.position(dice)
    if not (position.bust or position.final_round):
        prepare(state.solver, position.objective)
    advice = advise(position, solver=state.solver)
    if as_json:
        about = {"objective": advice.objective, "exact": True, "bust": position.bust}
        show_json(about | {"choices": list(map(asdict, advice.choices)), "reason": advice.reason})
    elif plain:
        from tenthousand_tui.plain import spoken

        speak([*spoken.advice(advice), phrases.situation(position)])
    else:
        from tenthousand_tui.reports.choices import advice_report

        say(phrases.situation(position))
        show(advice_report(advice), ascii_only=ascii_only)
