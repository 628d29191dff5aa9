"""The choices that are remembered: the advisor's mode and the theme."""

from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from engine import InputError
from tenthousand_tui.storage.home import data_folder, read_json, write_json, write_lock

_FORMAT = 1


class AdvisorMode(StrEnum):
    ALWAYS = "always"
    ASK = "ask"
    TUTOR = "tutor"
    OFF = "off"

    @property
    def meaning(self) -> str:
        return {
            "always": "shows what every choice is worth",
            "ask": "keeps quiet until you ask for a hint",
            "tutor": "keeps quiet, but stops a costly move",
            "off": "says nothing until the review",
        }[self]


class ThemeName(StrEnum):
    DARK = "dark"
    LIGHT = "light"


Setting = TypeVar("Setting", AdvisorMode, ThemeName)
_KEYS = {AdvisorMode: "advisor", ThemeName: "theme"}


def _path() -> Path:
    return data_folder() / "settings.json"


def recall(kind: type[Setting]) -> Setting:
    """The stored choice, or the first of its kind if none can be read."""
    try:
        return kind(read_json(_path(), _FORMAT)[_KEYS[kind]])
    except (ValueError, KeyError):
        return next(iter(kind))


def remember(choice: Setting) -> None:
    """Stores a choice, unless the file is unwritable or not ours to overwrite."""
    with write_lock(), suppress(OSError, InputError):
        write_json(_path(), _FORMAT, read_json(_path(), _FORMAT) | {_KEYS[type(choice)]: choice})


def following(choice: Setting) -> Setting:
    choices = list(type(choice))
    return choices[(choices.index(choice) + 1) % len(choices)]
