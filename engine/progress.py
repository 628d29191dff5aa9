"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Told the share of the work done, from 0 to 1. It may raise to abandon the work."""


def ignore(_: float) -> None:
    """The Progress of a caller who does not watch."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """The Progress of a step that takes the whole from `start` to `end`."""
    return lambda done: progress(start + (end - start) * done)
