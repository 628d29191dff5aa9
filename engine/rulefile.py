"""Rule files: the presets and the files people write share one TOML format."""

import json
import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from engine.errors import InputError, RulesError, TenThousandError
from engine.notation import FACES, parse_points
from engine.rules import MAX_NAME, OF_A_KIND, RULE_KEYS, SCORING_KEYS, Rules, Scoring
from engine.text import decode, printable, quoted, read_bytes, slug, suggestion

PRESETS = ("ten-thousand", "pig", "greed", "farkle-simple", "farkle", "kcd")
DEFAULT_PRESET = PRESETS[0]
MAX_RULES_BYTES = 64 * 1024

_TOP_KEYS = (*RULE_KEYS, "based_on", "scoring")
_NOTES = {
    "dice": "1 to 6",
    "opening": "the least first bank",
    "minimum_bank": "the least bank in any turn",
    "final_round": "at the target, the others get one more turn",
    "give_back": "always, unless-hot or never",
    "[scoring]": "0 is off; a list goes by face, 1 to 6",
    "straight": "1-6",
    "low_straight": "1-5",
    "high_straight": "2-6",
}
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
# `target = 10,000`, `give_back = never` and curly quotes: not TOML, but with one meaning.
_BARE_VALUE = re.compile(r"""(\s*[\w-]+\s*=)([^"'\[{#=]+)(#.*)?""")


def load_rules(source: str | os.PathLike[str] = DEFAULT_PRESET) -> Rules:
    """The preset of that name, or else the rules in that file. Raises RulesError."""
    if isinstance(source, str) and slug(source) in PRESETS:
        return _preset(slug(source))
    path = Path(source)
    if isinstance(source, str) and not (path.suffix or path.parent.name or os.path.lexists(path)):
        raise RulesError(
            f"There is no preset or rule file {quoted(source)}. {suggestion(source, PRESETS)}"
        )
    try:
        text = decode(read_bytes(path, MAX_RULES_BYTES))
        return parse_rules(text, name=printable(path.stem)[:MAX_NAME].strip() or "House rules")
    except TenThousandError as error:
        raise RulesError(f"{printable(path)}: {error}") from None


def parse_rules(text: str, *, name: str = "House rules") -> Rules:
    """The rules in the text of a rule file, called `name` if it has none. Raises RulesError."""
    lines = text.replace("\N{NO-BREAK SPACE}", " ").split("\n")  # As copied from a web page.
    try:
        table = parse_toml("\n".join(map(_quote_bare_value, lines)))
    except InputError as error:
        raise RulesError(str(error)) from None
    if not table:
        raise RulesError('there are no rules in it; write at least one, like based_on = "farkle".')
    return rules_from_table(table, name=name)


def parse_toml(text: str) -> dict[str, Any]:
    """TOML, with decimals left as text so that `10.000` is not read as ten."""
    try:
        return tomllib.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = f" {quoted(text.split(chr(10))[int(place[1]) - 1].strip())}" if place else ""
        cause = printable(error) if isinstance(error, tomllib.TOMLDecodeError) else "too large"
        raise InputError(
            f"cannot read{line}: {cause[:120]}. Write each key once, as key = value."
        ) from None


def rules_from_table(table: Mapping[str, Any], *, name: str = "House rules") -> Rules:
    """The rules that a parsed rule file describes. Raises RulesError."""
    given = _known_keys(table, _TOP_KEYS, SCORING_KEYS, "below the [scoring] line")
    base = slug(str(given.pop("based_on", DEFAULT_PRESET)))
    if base not in PRESETS:
        raise RulesError(f"based_on is {quoted(base)}, no preset. {suggestion(base, PRESETS)}")
    return _build(asdict(_preset(base)) | {"name": name}, given)


def format_rules(rules: Rules, *, scoring_header: str = "scoring", notes: bool = False) -> str:
    """A rule file with every key, which reads back as `rules`; with `notes`, explained."""
    lines = [f"{key} = {toml_value(getattr(rules, key))}" for key in RULE_KEYS]
    lines += ["", f"[{scoring_header}]"]
    for key, value in asdict(rules.scoring).items():
        alike = key in OF_A_KIND and len(set(value)) == 1
        lines.append(f"{key} = {toml_value(value[0] if alike else value)}")
    return "\n".join(map(_with_note, lines) if notes else lines) + "\n"


def _with_note(line: str) -> str:
    note = _NOTES.get(line.partition(" =")[0])
    return f"{line:<26} # {note}" if note else line


def toml_value(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


@cache
def _preset(name: str) -> Rules:
    text = (Path(__file__).with_name("presets") / f"{name}.toml").read_text(encoding="utf-8")
    table = parse_toml(text)
    return _build({"scoring": {}}, table) if name == DEFAULT_PRESET else rules_from_table(table)


def _quote_bare_value(line: str) -> str:
    if bare := _BARE_VALUE.fullmatch(line):
        value = bare[2].strip().strip("\u201c\u201d\u2018\u2019")
        return f"{bare[1]} {toml_value(value)}"
    return line


def _known_keys(
    table: Mapping[str, Any], known: tuple[str, ...], misplaced: tuple[str, ...], place: str
) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for spelling, value in table.items():
        key = slug(spelling).replace("-", "_")
        if key in misplaced:
            raise RulesError(f"{key} is in the wrong place; move it {place}.")
        if key not in known:
            raise RulesError(f"unknown key {quoted(spelling)}. {suggestion(key, known)}")
        if key in found:
            raise RulesError(f"{key} is given twice; remove one.")
        found[key] = value
    return found


def _build(base: dict[str, Any], given: dict[str, Any]) -> Rules:
    scoring = given.pop("scoring", {})
    if not isinstance(scoring, dict):
        raise RulesError("scoring must be a section; write [scoring] on a line of its own.")
    scoring = _known_keys(scoring, SCORING_KEYS, _TOP_KEYS, "above the [scoring] line")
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
    if key == "final_round":
        if slug(str(value)) not in _TRUTH:
            raise RulesError(f"final_round is {quoted(value)}; use true or false.")
        return _TRUTH[slug(str(value))]
    if key in OF_A_KIND:
        by_face = value if isinstance(value, list) else [value] * len(FACES)
        return tuple(_number(key, points) for points in by_face)
    return _number(key, value)


def _number(key: str, value: object) -> int:
    try:
        return parse_points(str(value), key)
    except InputError as error:
        raise RulesError(str(error)) from None
