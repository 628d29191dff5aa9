"""Rule files: the presets and the files people write share one TOML format."""

import json
import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from engine.errors import InputError, RulesError, TenThousandError
from engine.lenient import as_toml, key_name, split_list
from engine.notation import FACES, dice_count, parse_dice, parse_points, parse_score
from engine.rules import (
    HOUSE_KEYS,
    MAX_NAME,
    OF_A_KIND,
    PATTERNS,
    RULE_KEYS,
    SCORING_KEYS,
    Rules,
    Scoring,
)
from engine.text import decode, home_path, printable, quoted, read_bytes, slug, suggestion

PRESETS = ("ten-thousand", "pig", "greed", "farkle-simple", "farkle", "kcd", "zilch", "facebook")
DEFAULT_PRESET = PRESETS[0]
MAX_RULES_BYTES = 64 * 1024

_TOP_KEYS = (*RULE_KEYS, "based_on", "scoring")
_NOTES = {
    "dice": "1 to 6",
    "opening": "the least first bank",
    "minimum_bank": "the least bank in any turn",
    "final_round": "at the target, the others get one more turn",
    "give_back": "always, unless-hot or never",
    "forced_hot_dice": "a roll that scores whole cannot be banked",
    "equal_turns": "the final round only finishes the round",
    "exact_target": "the target must be hit exactly",
    "instant_win": "faces, like [1, 6], that win if all the dice show one",
    "third_bust": "what a third bust in a row costs",
    "lowest_score": "where that penalty stops",
    "nothing": "a roll of all the dice with nothing else",
    "[scoring]": "0 is off; a list goes by face, 1 to 6",
    "straight": "1-6",
    "low_straight": "1-5",
    "high_straight": "2-6",
}
_SWITCHES = ("final_round", "forced_hot_dice", "equal_turns", "exact_target")
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def load_rules(source: str | os.PathLike[str] = DEFAULT_PRESET) -> Rules:
    """The preset of that name, or else the rules in that file. Raises RulesError."""
    return read_rules(source)[0]


def read_rules(source: str | os.PathLike[str]) -> tuple[Rules, str | None]:
    """`load_rules`, with a warning if the file gives points that its dice can never make."""
    if isinstance(source, str) and slug(source) in PRESETS:
        return _preset(slug(source)), None
    path = home_path(source)
    if isinstance(source, str) and not (path.suffix or path.parent.name or os.path.lexists(path)):
        raise RulesError(
            f"There is no preset or rule file {quoted(source)}. {suggestion(source, PRESETS)}"
        )
    try:
        table = _table(decode(read_bytes(path, MAX_RULES_BYTES)))
        name = printable(path.stem)[:MAX_NAME].strip() or "House rules"
        rules = rules_from_table(table, name=name)
    except TenThousandError as error:
        raise RulesError(f"{printable(path)}: {error}") from None
    idle = idle_scoring(rules, _given(table)["scoring"])
    return rules, idle and f"Warning: {printable(path)}: {idle}"


def idle_scoring(rules: Rules, keys: Iterable[str]) -> str | None:
    """A sentence on those of `keys` that are worth points but take more dice than there are."""
    sizes = OF_A_KIND | {key: len(patterns[0]) for key, patterns in PATTERNS.items()}
    off = Scoring()
    idle = [
        key
        for key in keys
        if sizes.get(key, 0) > rules.dice and getattr(rules.scoring, key) != getattr(off, key)
    ]
    if not idle:
        return None
    needed = max(sizes[key] for key in idle)
    return (
        f"{', '.join(idle)} can never score with {dice_count(rules.dice)}; "
        f"set dice = {needed} to play with {'them' if idle[1:] else 'it'}."
    )


def preset_summary(name: str) -> str:
    """What a preset is, from the first line of its file."""
    return _preset_text(name).partition("\n")[0].removeprefix("# ")


def parse_rules(text: str, *, name: str = "House rules") -> Rules:
    """The rules in the text of a rule file, called `name` if it has none. Raises RulesError."""
    return rules_from_table(_table(text), name=name)


def _table(text: str) -> dict[str, Any]:
    try:
        table = parse_toml(as_toml(text), shown=text)
    except InputError as error:
        raise RulesError(str(error)) from None
    if not table:
        raise RulesError('there are no rules in it; write at least one, like based_on = "farkle".')
    return table


def parse_toml(text: str, shown: str = "") -> dict[str, Any]:
    """TOML, with decimals left as text so that `10.000` is not read as ten.

    An error quotes its line from `shown`, if the text was typed differently.
    """
    try:
        return tomllib.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = (
            f" {quoted((shown or text).split(chr(10))[int(place[1]) - 1].strip())}" if place else ""
        )
        cause = printable(error) if isinstance(error, tomllib.TOMLDecodeError) else "too large"
        raise InputError(
            f"cannot read{line}: {cause[:120]}. Write each key once, as key = value."
        ) from None


def rules_from_table(table: Mapping[str, Any], *, name: str = "House rules") -> Rules:
    """The rules that a parsed rule file describes. Raises RulesError."""
    given = _given(table)
    base = slug(str(given.pop("based_on", DEFAULT_PRESET)))
    if base not in PRESETS:
        raise RulesError(f"based_on is {quoted(base)}, no preset. {suggestion(base, PRESETS)}")
    return _build(asdict(_preset(base)) | {"name": name}, given)


def format_rules(rules: Rules, *, scoring_header: str = "scoring", notes: bool = False) -> str:
    """A rule file that reads back as `rules`; with `notes`, every key is there and explained.

    Without them, house rules that are off are left out, so that the first release can read it.
    """

    def wanted(key: str, value: object) -> bool:
        return notes or bool(value) or key not in (*HOUSE_KEYS, "nothing")

    keys = {key: getattr(rules, key) for key in RULE_KEYS}
    lines = [f"{key} = {toml_value(value)}" for key, value in keys.items() if wanted(key, value)]
    lines += ["", f"[{scoring_header}]"]
    for key, value in asdict(rules.scoring).items():
        alike = key in OF_A_KIND and len(set(value)) == 1
        lines += [f"{key} = {toml_value(value[0] if alike else value)}"] * wanted(key, value)
    return "\n".join(map(_with_note, lines) if notes else lines) + "\n"


def _with_note(line: str) -> str:
    note = _NOTES.get(line.partition(" =")[0])
    return f"{line:<26} # {note}" if note else line


def toml_value(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _preset_text(name: str) -> str:
    return (Path(__file__).with_name("presets") / f"{name}.toml").read_text(encoding="utf-8")


@cache
def _preset(name: str) -> Rules:
    table = parse_toml(_preset_text(name))
    return _build({"scoring": {}}, table) if name == DEFAULT_PRESET else rules_from_table(table)


def _given(table: Mapping[str, Any]) -> dict[str, Any]:
    """The keys in one spelling, with the scoring keys under `scoring` wherever they stood."""
    given = _known_keys(table.items(), (*_TOP_KEYS, *SCORING_KEYS))
    section = given.pop("scoring", {})
    if not isinstance(section, dict):
        raise RulesError("scoring must be a section; write [scoring] on a line of its own.")
    loose = [(key, given.pop(key)) for key in SCORING_KEYS if key in given]
    return given | {"scoring": _known_keys([*loose, *section.items()], SCORING_KEYS)}


def _known_keys(items: Iterable[tuple[str, Any]], known: tuple[str, ...]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for spelling, value in items:
        key = key_name(spelling)
        if key in _TOP_KEYS and key not in known:
            raise RulesError(f"{key} is in the wrong place; move it above the [scoring] line.")
        if key not in known:
            raise RulesError(f"unknown key {quoted(spelling)}. {suggestion(key, known)}")
        if key in found:
            raise RulesError(f"{key} is given twice; remove one.")
        found[key] = value
    return found


def _build(base: dict[str, Any], given: dict[str, Any]) -> Rules:
    scoring = given.pop("scoring")
    points = base["scoring"] | {key: _value(key, value) for key, value in scoring.items()}
    keys: dict[str, Any] = base | {key: _value(key, value) for key, value in given.items()}
    keys["scoring"] = Scoring(**points)
    return Rules(**keys)


def _value(key: str, value: object) -> object:
    if key == "name":
        if isinstance(value, list | dict):
            raise RulesError('name must be text; write it like name = "Our table".')
        return str(value)
    if key == "give_back":
        return slug(str(value))
    if key in _SWITCHES:
        if slug(str(value)) not in _TRUTH:
            raise RulesError(f"{key} is {quoted(value)}; use true or false.")
        return _TRUTH[slug(str(value))]
    if key == "instant_win":
        return _faces(value)
    numbers = value if isinstance(value, list) else split_list(str(value))
    listed = isinstance(value, list) or len(numbers) > 1
    if key in OF_A_KIND or (key == "full_house" and listed):
        return tuple(_number(key, each) for each in (numbers if listed else [value] * len(FACES)))
    if listed:
        raise RulesError(f"{key} takes one number, not a list.")
    return _number(key, value)


def _number(key: str, value: object) -> int:
    try:
        return (parse_score if key == "lowest_score" else parse_points)(str(value), key)
    except InputError as error:
        raise RulesError(str(error)) from None


def _faces(value: object) -> tuple[int, ...]:
    text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
    if _TRUTH.get(slug(text)) is False or slug(text) in ("", "0", "none"):
        return ()
    try:
        return parse_dice(text.replace("and", " "))
    except InputError:
        raise RulesError(f"instant_win is {quoted(text)}; list faces, like [1, 6].") from None
