"""The turns of a game so far."""

from collections.abc import Iterator
from itertools import islice

from rich.console import Group
from rich.text import Text

from engine import Game, Move
from engine.notation import faces


def history(game: Game, width: int, height: int) -> Group:
    """The latest turns that fit, oldest first."""
    several, detailed = len(game.scores) > 1, width > 44
    lead_width = min(width - 13, 16) if several else 4
    heading = f"{'Turn':<{max(lead_width, 0)}}{'Bank':>6}{'Score':>7}{'  Kept' * detailed}"
    lines = [Text(heading, "dim", no_wrap=True)]
    for end in reversed(list(islice(_turn_ends(game), max(height - 1, 0)))):
        before = end.previous or end
        seat = before.seat
        lead = Text.assemble((f"{end.turns[seat]:>2} ", "dim"), before.player.name * several)
        lead.truncate(max(lead_width, 0), pad=True)
        gain = end.scores[seat] - before.scores[seat]
        lines.append(
            Text.assemble(
                lead,
                ((f"{gain:,}" if gain else "bust").rjust(6), "green" if gain > 0 else "red"),
                f"{end.scores[seat]:>7,}",
                (f"  {_keeps(end)}" if detailed else "", "dim"),
                no_wrap=True,
                overflow="ellipsis",
            )
        )
    return Group(*lines)


def turn_states(game: Game) -> list[Game]:
    """The states of the turn that `game` is in or has just ended, after each of its events."""
    states = []
    while game.previous is not None:
        states.append(game)
        game = game.previous
        if game.rolls == 0:
            break
    return states[::-1]


def _turn_ends(game: Game) -> Iterator[Game]:
    while game.previous is not None:
        if game.ended_a_turn:
            yield game
        game = game.previous


def _keeps(end: Game) -> str:
    events = (state.event for state in turn_states(end))
    return ", ".join(faces(each.keep) for each in events if isinstance(each, Move))
