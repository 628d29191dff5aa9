"""The commands that read saved games: `replay`, `review` and `stats`."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

import engine
from engine import Game, InputError, Player, Record, Review
from engine.analysis.review import best_play
from engine.notation import parse_points
from tenthousand_tui.cli.options import (
    Ascii,
    GameFile,
    Json,
    Plain,
    PlayerName,
    RulesOption,
    Target,
    chosen_rules,
)
from tenthousand_tui.reports.meter import READING_GAMES, REVIEWING
from tenthousand_tui.storage.games import find_game
from tenthousand_tui.storage.home import cached_solver
from tenthousand_tui.terminal.streams import (
    is_interactive,
    prepare,
    progress_bar,
    show,
    show_json,
    warn,
)


def replay(
    file: GameFile = None,
    seed: Annotated[
        str | None, Option(metavar="S", help="Show optimal play on these dice.")
    ] = None,
    turns: Annotated[str | None, Option(metavar="N", help="With --seed: over N turns.")] = None,
    rules: RulesOption = None,
    target: Target = None,
    plain: Plain = False,
    ascii_only: Ascii = False,
) -> None:
    """Step through a saved game, or best play on a seed."""
    if seed is None:
        if (turns, rules, target) != (None, None, None):
            raise InputError(
                "A saved game has its own rules; --turns, --rules and --target need --seed."
            )
        game = _saved(file).game
    elif file is not None:
        raise InputError("A saved game has its own seed; give FILE or --seed, not both.")
    else:
        length = None if turns is None else parse_points(turns, "The number of turns")
        players = [Player("Optimal", "optimal")]
        game = Game.new(chosen_rules(rules, target), seed=seed, players=players, turns=length)
        solver = prepare(cached_solver(game.rules), game.setup.objective)
        with progress_bar("Playing the game") as progress:
            game = best_play(game, solver, progress)
    if plain or not is_interactive():
        from tenthousand_tui.plain.replay import replay_plain

        replay_plain(game, prepare(cached_solver(game.rules), game.setup.objective))
    else:
        from tenthousand_tui.screens.app import run_app
        from tenthousand_tui.screens.replay import replay_page

        run_app(lambda: replay_page(game), ascii_only)


def review(
    file: GameFile = None, as_json: Json = False, plain: Plain = False, ascii_only: Ascii = False
) -> None:
    """The mistakes and luck of a saved game."""
    from tenthousand_tui.reports.review import ReviewReport

    record = _saved(file)
    if is_interactive() and not (plain or as_json):
        from tenthousand_tui.screens.app import run_app
        from tenthousand_tui.screens.review import review_page

        run_app(lambda: review_page(record), ascii_only)
        return
    solver = prepare(cached_solver(record.game.rules), record.game.setup.objective)
    with progress_bar(REVIEWING):
        report = ReviewReport(record, solver)
    if as_json:
        show_json(_review_document(record, report.review))
    else:
        show(report, plain=plain, ascii_only=ascii_only)


def stats(player: PlayerName = None, as_json: Json = False, ascii_only: Ascii = False) -> None:
    """Your results, your progress and the mistakes that cost you most."""
    from tenthousand_tui.play.stats import gather_stats
    from tenthousand_tui.reports.stats import stats_report
    from tenthousand_tui.storage.summaries import load_summaries

    with progress_bar(READING_GAMES) as progress:
        gathered = gather_stats(load_summaries(progress), player)
    if as_json:
        show_json(gathered)
    else:
        show(stats_report(gathered), ascii_only=ascii_only)


def _saved(file: Path | None) -> Record:
    if file is not None:
        return engine.load_record(file)
    if found := find_game(warn):
        return found[1]
    raise InputError("There is no saved game yet; play one with `tenthousand`, or give a file.")


def _review_document(record: Record, reviewed: Review) -> dict[str, Any]:
    return {
        "complete": reviewed.complete,
        "objective": reviewed.objective,
        "seed": record.game.setup.seed,
        "advice": record.advice,
        "undo": record.undo,
        "win_chances": reviewed.chances,
        "players": [
            {
                **{key: getattr(player, key) for key in _PLAYER_KEYS},
                "won": seat in record.game.winners,
                "decisions": len(player.decisions),
                "mistakes": [
                    {
                        "turn": each.turn,
                        "dice": each.advice.position.dice,
                        "turn_points": each.advice.position.turn_points,
                        "played": vars(each.played.move),
                        "best": vars(each.advice.best.move),
                        **{key: getattr(each, key) for key in ("cost", "mark", "kind")},
                    }
                    for each in player.decisions
                    if each.kind
                ],
            }
            for seat, player in enumerate(reviewed.players)
        ],
    }


_PLAYER_KEYS = ("name", "score", "turns", "par", "luck", "cost", "rating")
