"""Moves as they are typed."""

import re

from engine import Move, Position
from engine.notation import parse_dice

QUIT = ("quit", "q", "exit")


def split_command(line: str) -> tuple[str, str]:
    """The leading word in lower case, and the rest: `Roll15` is ("roll", "15")."""
    word, rest = re.split(r"(?![A-Za-z?])", line, maxsplit=1)
    return word.lower(), rest.strip()


def typed_move(position: Position, word: str, rest: str) -> Move | None:
    """The legal move that a command names, or None if it names none. Raises what is wrong."""
    if word in ("roll", "r", "keep"):
        return position.roll(parse_dice(rest) if rest else None)
    return position.bank() if word in ("bank", "b") else None
