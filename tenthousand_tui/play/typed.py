"""The one reader of typed lines. A line is understood or refused whole."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from engine import IllegalMoveError, InputError, Move, Position
from engine.notation import Dice, dice_count, digits, faces, parse_dice, parse_points
from engine.text import quoted, suggestion
from tenthousand_tui.storage.settings import AdvisorMode

_COMMANDS = {
    "best": ("best",),
    "hint": ("hint", "h", "hints", "advice"),
    "undo": ("undo", "u", "oops"),
    "redo": ("redo",),
    "score": ("score", "scores", "standings"),
    "advisor": ("advisor", "adviser"),
    "resume": ("resume",),
    "why": ("why", "verdict", "v"),
    "menu": ("menu", "m"),
    "review": ("review",),
    "help": ("help", "?"),
    "quit": ("quit", "q", "exit"),
}
_NAMES = {word: name for name, words in _COMMANDS.items() for word in words}
_OFFERS = ("roll", "keep", "bank", "hint", "undo", "score", "help", "quit")
_ROLL = frozenset(("roll", "r", "reroll"))
_KEEP = frozenset(("keep", "k", "take"))
_BANK = frozenset(("bank", "b", "stop", "hold"))
_DICE = frozenset(("dice", "die"))
_FILLER = _DICE | frozenset(
    "and the again a it them then on please only just points rest scoring with of i".split()  # noqa: SIM905
)
_ALL = frozenset(("all", "everything", "both"))
_NUMBERS = ("one", "two", "three", "four", "five", "six")
_PLURALS = ("ones", "twos", "threes", "fours", "fives", "sixes")
_ONLY_FACES = re.compile(r"[\s\[(]*[1-6][1-6\s,;/\-\])]*")
_WORD = re.compile(r"[1-6]'?s\b|[0-9]+(?:[,.][0-9]{3}\b)*|[^\W\d_]+|[^\s,;.!&+/()\[\]\-]")


@dataclass(frozen=True)
class Command:
    """A line that is no move. Only `advisor` has an argument."""

    name: str
    argument: str = ""


@dataclass(frozen=True)
class Fallen:
    """Real dice as they fell, after `move` if that went unsaid."""

    dice: Dice
    move: Move | None = None


def read_dice(line: str, position: Position | None) -> Fallen | None:
    """`line` as a roll of real dice; None if it is no roll, or is a keep of `position`."""
    if not _ONLY_FACES.fullmatch(unicodedata.normalize("NFKC", line)):
        return None
    dice = parse_dice(line)
    if position is None:
        return Fallen(dice)
    rolls = [move for move in position.moves() if move.action == "roll"]
    unsaid = next((move for move in rolls if position.dice_left(move) == len(dice)), None)
    if Move("roll", dice) not in rolls:
        return Fallen(dice, unsaid)
    if unsaid:
        raise InputError(
            f"Did you keep {faces(dice)}, or is that your next roll? Type keep {digits(dice)}; "
            f"or keep {digits(unsaid.keep)} first, and then the roll."
        )
    return None


def read(
    line: str, position: Position | None, offers: Iterable[str] = _OFFERS
) -> Move | Command | None:
    """What `line` means in `position`; None if it is empty. Raises what is wrong with it,
    naming the nearest of `offers` for an unknown word."""
    words = _WORD.findall(unicodedata.normalize("NFKC", line).casefold())
    meant = [word for word in words if word not in _FILLER]
    if not line.strip():
        return None
    if meant and (name := _NAMES.get(meant[0])):
        if meant[1:] and name != "advisor":
            raise InputError(f"{quoted(line)} is not a command. Did you mean {name}?")
        return Command(name, " ".join(meant[1:]))
    known = _ROLL | _KEEP | _BANK | _ALL | {*_NUMBERS, *_PLURALS}
    if strange := [word for word in meant if word not in known and not word[0].isdigit()]:
        offer = suggestion(strange[0], offers)
        raise InputError(f"{quoted(line)} is not a command. {offer}")
    if not meant:
        raise InputError(f"{quoted(line)} is not a move. Use one of: {', '.join(offers)}.")
    if position is None:
        raise IllegalMoveError("There are no dice to keep yet.")
    return _bank(words, position) if _BANK & {*words} else _roll(words, position)


def advisor_mode(name: str) -> AdvisorMode:
    if name not in list(AdvisorMode):
        raise InputError(f"That is no advisor mode. {suggestion(name, AdvisorMode)}")
    return AdvisorMode(name)


def is_quit(line: str | None) -> bool:
    """Whether `line` asks to leave. None is the end of input."""
    return line is None or line.strip().casefold() in _COMMANDS["quit"]


def _bank(words: list[str], position: Position) -> Move:
    if _ROLL & {*words}:
        raise InputError("That is both a roll and a bank; type one of them.")
    named = [word for word in words if word[0].isdigit()]
    banks = [move for move in position.moves() if move.action == "bank"] or [position.bank()]
    total = parse_points(named[0]) if len(named) == 1 and not named[0].endswith("s") else None
    if by_total := [bank for bank in banks if position.total(bank) == total]:
        return by_total[0]
    if not any("0" in word for word in named):
        keep = _faces(words, position)
        if (bank := position.bank(keep or ())).keep == keep or keep is None:
            return bank
    taken = " or ".join(f"{faces(bank.keep)}, for {position.total(bank):,}" for bank in banks[:3])
    raise IllegalMoveError(f"A bank takes {taken}. Type bank, or keep dice and roll on.")


def _roll(words: list[str], position: Position) -> Move:
    """`roll 2 dice` repeats what the game says, so its number may count dice."""
    for at in range(len(words) - 2):
        verb, number, noun = words[at : at + 3]
        if verb in _ROLL and noun in _DICE and (count := _number(number)):
            if (keep := _faces(words[:at] + words[at + 3 :], position)) is None:
                return _leaving(count, position)
            if position.dice_left(move := position.roll(keep)) != count:
                left = dice_count(position.dice_left(move))
                raise IllegalMoveError(f"Keeping {faces(move.keep)} leaves {left}, not {count}.")
            return move
    return position.roll(_faces(words, position))


def _leaving(count: int, position: Position) -> Move:
    rolls = [move for move in position.moves() if move.action == "roll"]
    leaving = [move for move in rolls if position.dice_left(move) == count]
    if not leaving and Move("roll", (count,)) not in rolls:
        raise IllegalMoveError(f"No keep leaves {dice_count(count)}. Type roll, or keep and faces.")
    if not leaving:
        return position.roll((count,))
    if leaving[0].keep != (count,) and Move("roll", (count,)) in rolls:
        raise InputError(
            f"Keep the {count}, or roll {dice_count(count)}? "
            f"Type keep {count}, or keep {faces(leaving[0].keep)}."
        )
    return leaving[0]


def _faces(words: list[str], position: Position) -> Dice | None:
    """The dice named in `1 and 5`, `two 5s` or `the ones`; None if none are."""
    words, named = [word for word in words if word not in _FILLER], list[int]()
    for at, word in enumerate(words):
        if face := _plural(word):
            count = _number(words[at - 1]) if at else 0
            named += [face] * (count if count > 1 else max(position.dice.count(face), 1))
        elif _number(word) > 1 and _plural("".join(words[at + 1 : at + 2])):
            continue
        elif word in _NUMBERS:
            named.append(_number(word))
        elif word[0].isdigit():
            named += parse_dice(word)
    return tuple(sorted(named)) or None


def _number(word: str) -> int:
    """1 to 6 for `1` or `one` and so on, and 0 for any other word."""
    return next((n for n, name in enumerate(_NUMBERS, 1) if word in (name, str(n))), 0)


def _plural(word: str) -> int:
    return next((n for n, name in enumerate(_PLURALS, 1) if word in (name, f"{n}s", f"{n}'s")), 0)
