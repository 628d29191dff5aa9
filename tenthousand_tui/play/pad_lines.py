"""The lines of a scorepad: totals, busts and corrections, on top of what `typed.py` reads."""

import re
import unicodedata

from engine import Game, IllegalMoveError, InputError, Move
from engine.events import Edit, Entry, Join, Leave, SetScore, Total
from engine.notation import dice_count, digits, parse_dice, parse_points, parse_score
from engine.scorepad import enter
from engine.situation import MAX_PLAYERS
from engine.text import quoted
from tenthousand_tui.play.typed import Command, Fallen, read, read_dice

Meaning = Move | Command | Fallen | Entry | None
HELP = {
    "450": "the whole turn banked 450; write +1225 if it could be dice",
    "0, bust": "the turn is a bust",
    "15523": "dice as they fell, for advice; then bank, keep 15, or just the next roll",
    "edit NAME TURN POINTS": "correct that turn; later turns stay",
    "set NAME SCORE": "give a player any score, for rules that the game does not know",
    "join NAME [SCORE]": "a newcomer sits last",
    "leave NAME": "a player leaves the table",
    "undo, redo": "take back a line, or put it back",
}
_BUSTS = frozenset("0 f bust busted farkle farkled farkel zilch nothing zero".split())  # noqa: SIM905
_OFFERS = ("bust", "edit", "set", "join", "leave", "undo", "redo", "score", "bank", "keep", "help")
_SYNONYMS = {"add": "join", "remove": "leave", "fix": "edit", "correct": "edit", "change": "edit"}
_NUMBER = r"[+\-\u2212]?\d[\d,.]*k?"
_TOTAL = re.compile(
    r"(?:(?:i )?(?:got|scored|made|bank|banked) )?(\+ ?)?(\d[\d,. ]*k?)(?: points| pts)?"
)
_CORRECTIONS = {
    "edit": rf"(.+?)(?:'s)? (?:turn )?(\d+) (?:to |= )?({_NUMBER}|{'|'.join(_BUSTS)})",
    "set": rf"(.+?) (?:to |= )?({_NUMBER})",
    "join": rf"(.+?)(?: (?:with |on |at )?({_NUMBER}))?",
    "leave": r"(.+)",
}


def read_pad(line: str, game: Game) -> Meaning:
    """What `line` means in a game with real dice. Raises what is wrong with it."""
    line = " ".join(unicodedata.normalize("NFC", line).split())
    plain = unicodedata.normalize("NFKC", line).casefold().rstrip("!")
    verb, (name, _, rest) = plain.partition(" ")[0], line.rpartition(" ")
    position = game.position if game.dice else None
    if (verb := _SYNONYMS.get(verb, verb)) in _CORRECTIONS:
        return _correction(verb, line.partition(" ")[2], game)
    if name and rest.casefold() in ("joins", "leaves"):
        return _correction(rest.casefold()[:-1], name, game)
    if plain.removeprefix("a ") in _BUSTS:
        return Total(0)
    if re.fullmatch(r"[\d,]+( ?\+ ?[\d,]+)+", plain) and re.search("[0789]", plain):
        return Total(sum(parse_points(part, "A turn's total") for part in plain.split("+")))
    # A name may go before a total or a roll, and must then be the mover's.
    if _is_name(name, game) and (re.match(r"[+\d]", rest) or rest.casefold() in _BUSTS):
        if _seat(name.rstrip(":"), game) != game.seat:
            raise IllegalMoveError(
                f"It is the turn of {game.player.name}. To correct another's, use edit."
            )
        return read_pad(rest, game)
    if (total := _TOTAL.fullmatch(plain)) and _is_total(total, position is not None):
        return Total(parse_points(total[2], "A turn's total"))
    if fallen := read_dice(line, position):
        return _checked(fallen, game)
    if position is None and re.fullmatch(r"[\d\W]*\d[\d\W]*", line):
        parse_dice(line)  # Says which die is wrong.
    if position is None and not game.over and _is_move(line):
        ask = "Type the turn's total, like 450, or" if not game.rolls else "First type"
        raise IllegalMoveError(f"{ask} the {dice_count(game.dice_left)} that fell.")
    return read(line, position, _OFFERS)


def entered(game: Game, meant: Move | Fallen | Entry) -> Game:
    """The game after a line. Raises what is wrong with it."""
    if isinstance(meant, Move):
        return game.play(meant)
    if isinstance(meant, Fallen):
        return (game.play(meant.move) if meant.move else game).roll(meant.dice)
    return enter(game, meant)


def _is_total(total: re.Match[str], choosing: bool) -> bool:
    """With dice on the table, `bank 200` is a move. Dice with spaces are never a number."""
    worded, digits = total.start(2) > 0 and not total[1], total[2].strip()
    if worded:
        return not (choosing and total[0].startswith("bank"))
    spaced_dice = re.fullmatch(r"\d([ ,]+\d)+", digits)
    return bool(total[1]) or bool(re.search("[0789k]", digits) and not spaced_dice)


def _is_move(line: str) -> bool:
    try:
        read(line, None, _OFFERS)
    except IllegalMoveError:
        return True
    return False


def _is_name(typed: str, game: Game) -> bool:
    """Whether `typed` is a player's name or its first word, and not the start of a move."""
    names = [player.name.casefold() for player in game.setup.players]
    wanted = typed.casefold().rstrip(":")
    known = wanted in names or wanted in (name.partition(" ")[0] for name in names)
    return known and not wanted.isdigit() and not (game.dice and wanted in ("b", "r", "k"))


def _checked(fallen: Fallen, game: Game) -> Fallen:
    if not (game.rolls or game.over) and len(fallen.dice) != game.dice_left:
        raise InputError(
            f"That is {dice_count(len(fallen.dice))}, and this roll has {game.dice_left}. "
            f"If it is a total, write +{digits(fallen.dice)}."
        )
    if game.dice and fallen.move is None:
        count = dice_count(len(fallen.dice))
        try:
            game.position.roll(fallen.dice)
        except IllegalMoveError as refusal:
            raise IllegalMoveError(
                f"No keep leaves {count} to roll, and it is no keep. {refusal}"
            ) from None
    return fallen


def _correction(verb: str, rest: str, game: Game) -> Entry:
    found = re.fullmatch(_CORRECTIONS[verb], rest, re.IGNORECASE)
    if not found:
        form = next(form for form in HELP if form.startswith(verb))
        raise InputError(f"Type {form}.")
    if verb == "join":
        score = parse_score(found[2] or "0")
        if found[2] and found[2].isdigit() and 0 < score <= MAX_PLAYERS and score % game.rules.unit:
            return Join(rest)  # `join Player 5` names a player.
        return Join(found[1], score)
    seat = _seat(found[1], game)
    if verb == "edit":
        points = 0 if found[3].casefold() in _BUSTS else parse_points(found[3], "A turn's total")
        # A latecomer's turn goes by its row on the sheet; before those rows, by their count.
        turn, missed = parse_points(found[2], "A turn"), game.missed(seat)
        return Edit(seat, turn - missed if turn > missed else turn, points)
    return SetScore(seat, parse_score(found[2])) if verb == "set" else Leave(seat)


def _seat(typed: str, game: Game) -> int:
    """The player with that name, or the only one whose name starts so."""
    names, wanted = [player.name.casefold() for player in game.setup.players], typed.casefold()
    if wanted in names:
        return names.index(wanted)
    if len(starting := [seat for seat, name in enumerate(names) if name.startswith(wanted)]) == 1:
        return starting[0]
    known = ", ".join(player.name for player in game.setup.players)
    raise InputError(f"Who is {quoted(typed)}? The players are {known}.")
