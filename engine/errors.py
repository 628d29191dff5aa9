"""The errors the engine raises. Every message names the cause and is fit to show a player."""


class TenThousandError(ValueError):
    """The base of every error that bad input can cause."""


class InputError(TenThousandError):
    """Dice, points, a name or an option that is malformed."""


class IllegalMoveError(TenThousandError):
    """A well-formed move that the rules do not allow here."""


class RulesError(TenThousandError):
    """Rules that cannot be read, or that do not make a game."""


class RecordError(TenThousandError):
    """A saved game that cannot be read."""


class LimitError(TenThousandError):
    """A problem too large to solve exactly. The message says what would fit."""
