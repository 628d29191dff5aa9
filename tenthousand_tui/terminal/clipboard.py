"""The system's clipboard, through its own command, whose exit code says whether it worked."""

import os
import subprocess
import sys
from contextlib import suppress


def copy(text: str) -> bool:
    """Whether `text` is known to be on the clipboard."""
    for command, encoding in _commands():
        with suppress(OSError, subprocess.SubprocessError):
            quiet = subprocess.DEVNULL
            data = text.encode(encoding)
            subprocess.run(command, input=data, stdout=quiet, stderr=quiet, timeout=1, check=True)
            return True
    return False


def _commands() -> list[tuple[list[str], str]]:
    has = os.environ.get
    local = not has("SSH_CONNECTION")  # Over SSH this machine's clipboard is not the player's.
    known = [
        (local and sys.platform == "darwin", "pbcopy", "utf-8"),
        (local and (sys.platform == "win32" or has("WSL_DISTRO_NAME")), "clip.exe", "utf-16"),
        (has("WAYLAND_DISPLAY"), "wl-copy", "utf-8"),
        (has("DISPLAY"), "xclip -selection clipboard", "utf-8"),
        (has("DISPLAY"), "xsel --clipboard --input", "utf-8"),
    ]
    return [(command.split(), encoding) for there, command, encoding in known if there]
