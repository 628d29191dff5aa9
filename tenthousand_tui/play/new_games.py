"""Setting a game up: who plays, and games made from other games."""

import re
from collections.abc import Sequence
from pathlib import Path

from engine import Game, InputError, Move, Player, Record, game_code
from engine.analysis.compare import check_comparable
from engine.dice import new_seed
from engine.game import Setup
from engine.strategies import BOTS
from engine.text import quoted, slug, suggestion
from tenthousand_tui.play.controller import Controller
from tenthousand_tui.storage.games import games_on


def again(setup: Setup, *, same_seed: bool) -> Controller:
    """Another game of the same kind. Solitaire on the same seed races the last game on it."""
    seed = setup.seed if same_seed or setup.seed is None else new_seed()
    game = _like(setup, seed, setup.players)
    if same_seed and seed is not None and len(setup.players) == 1:
        earlier = [each for each in games_on(seed) if each.game.setup == setup]
        if rival := max(earlier, key=lambda each: each.game.over, default=None):
            return race(rival, players=setup.players)
    return Controller.start(game, new_seed=not same_seed)


def race(
    rival: Record, path: Path | None = None, players: Sequence[Player] = (Player("You"),)
) -> Controller:
    """The rules, seed and length of `rival`, with it alongside. Raises InputError."""
    game = _like(rival.game.setup, rival.game.setup.seed, players)
    check_comparable(rival.game, game)
    if (code := game_code(rival)) is None:
        raise InputError("That game is too long to race.")
    return Controller.start(game, path, race=code)


def _like(setup: Setup, seed: str | None, players: Sequence[Player]) -> Game:
    return Game.new(setup.rules, seed=seed, players=players, turns=setup.turns)


def branch(game: Game) -> Game:
    """`game` for a person to go on with: if no seat is a person's, they take the computer's."""
    if not all(player.bot for player in game.setup.players):
        return game
    setup = game.setup
    names = ["You"] if len(setup.players) == 1 else [player.name for player in setup.players]
    taken = _like(setup, setup.seed, [Player(name) for name in names])
    for state in game.history()[1:]:
        taken = taken.play(state.event) if isinstance(state.event, Move) else taken.roll()
    return taken


def seat_players(names: str | None, bot: str | None) -> list[Player]:
    """The people in a comma-separated list, or that many; then the computer if there is one."""
    if names and re.fullmatch("[1-9]", names.strip()):
        names = ",".join(f"Player {seat + 1}" for seat in range(int(names)))
    players = [Player(name) for name in ("You" if names is None else names).split(",")]
    if bot is None:
        return players
    if slug(bot) not in BOTS:
        raise InputError(f"There is no computer player {quoted(bot)}. {suggestion(bot, BOTS)}")
    return [*players, Player(slug(bot).capitalize(), slug(bot))]
