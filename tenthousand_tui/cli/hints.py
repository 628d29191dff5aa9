"""The command `hint`: one roll, or with no dice the hint board."""

from dataclasses import asdict, replace
from typing import Annotated

from typer import Argument, Option

from engine import PRESETS, InputError, Situation, advise
from engine.notation import parse_dice, parse_points, parse_score
from engine.text import slug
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
        list[str] | None,
        Option(
            metavar="O",
            help="With --score: advise for winning. Repeat it, in order of play.",
        ),
    ] = None,
    seat: Annotated[int, Option(metavar="N", help="Your place in the round; 1 starts.")] = 1,
    busts: Annotated[int, Option(metavar="N", help="Your busts in a row so far.")] = 0,
    opponent_busts: Annotated[
        list[int] | None, Option(metavar="N", help="Theirs, once for each --opponent.")
    ] = None,
    turns_left: Annotated[
        int | None, Option(metavar="N", help="For points: the turns left, with this one.")
    ] = None,
    rules: RulesOption = None,
    target: Target = None,
    strict: Strict = False,
    as_json: Json = False,
    plain: Plain = False,
    ascii_only: Ascii = False,
) -> None:
    """Rank every choice for one roll, or for one roll after another."""
    if opponent and score is None:
        raise InputError("--opponent needs your own score too; add --score.")
    if turns_left is not None and score is not None:
        raise InputError("--turns-left is for points, which have no target; leave out --score.")
    at = Situation(
        None if score is None else parse_score(score),
        tuple(parse_score(each, "An opponent's score") for each in opponent or ()),
        seat,
        busts,
        tuple(opponent_busts or ()),
        turns_left,
    )
    state = Elsewhere(chosen_rules(rules, target), at, parse_points(turn_points, "Turn points"))
    if dice:
        _one_roll(state, " ".join(dice), as_json, plain, ascii_only)
        return
    if as_json:
        raise InputError("--json needs a roll, like hint 15523 --json.")
    if (rules, target, at) == (None, None, Situation()):
        state = replace(Elsewhere.remembered(), turn_points=state.turn_points)
    if plain or not is_interactive():
        from tenthousand_tui.plain.hints import PlainHints

        PlainHints(HintBoard(state)).run()
    else:
        from tenthousand_tui.screens.app import run_app
        from tenthousand_tui.screens.hints import HintPage

        run_app(lambda: HintPage(HintBoard(state)), ascii_only)


def _one_roll(state: Elsewhere, typed: str, as_json: bool, plain: bool, ascii_only: bool) -> None:
    if (word := slug(typed.partition(" ")[0])) in PRESETS:
        raise InputError(f"A roll is only dice. Did you mean --rules {word}?")
    if len(dice := parse_dice(typed)) == 6 > state.rules.dice:
        raise InputError(
            f"That is 6 dice; these rules use {state.rules.dice}. For six, add --rules farkle "
            "(`tenthousand rules` lists others)."
        )
    position = state.position(dice)
    if position.moves() and not position.final_round:
        prepare(state.solver, position.objective)
    advice = advise(position, solver=state.solver)
    if as_json:
        about = {
            "objective": advice.objective,
            "exact": advice.exact,
            "bust": position.bust,
            "instant_win": position.wins_at_once,
        }
        show_json(about | {"choices": list(map(asdict, advice.choices)), "reason": advice.reason})
    elif plain:
        from tenthousand_tui.plain import spoken

        speak([*spoken.advice(advice), phrases.situation(position)])
    else:
        from tenthousand_tui.reports.choices import advice_report

        say(phrases.situation(position))
        show(advice_report(advice), ascii_only=ascii_only)
