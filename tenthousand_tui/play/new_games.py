"""Setting a game up: who plays, and games made from other games."""

import re

from engine import Game, InputError, Move, Player
from engine.dice import new_seed
from engine.game import Setup
from engine.strategies import BOTS
from engine.text import quoted, slug, suggestion


def again(setup: Setup, *, same_seed: bool) -> Game:
    """Another game of the same kind."""
    seed = setup.seed if same_seed or setup.seed is None else new_seed()
    return Game.new(setup.rules, seed=seed, players=setup.players, turns=setup.turns)


def branch(game: Game) -> Game:
    """`game` for a person to go on with: if no seat is a person's, they take the computer's."""
    if not all(player.bot for player in game.setup.players):
        return game
    setup = game.setup
    names = ["You"] if len(setup.players) == 1 else [player.name for player in setup.players]
    taken = Game.new(setup.rules, seed=setup.seed, players=names, turns=setup.turns)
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
