"""Textual's terminal driver for POSIX, mended for the terminals and signals of real life."""

import codecs
import os
import re
import select
import signal
import sys
from contextlib import suppress
from typing import Any, TextIO, cast

from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver

# An old-style mouse report is three raw bytes, which would otherwise be read as keys.
_OLD_MOUSE = re.compile(rb"\x1b\[M...", re.DOTALL)
_UNFINISHED = re.compile(rb"\x1b\[M.{0,2}\Z", re.DOTALL)
_HUNG_UP = 128 + signal.SIGHUP


class _Output:
    """Standard output, since standard error may be a log. A closed terminal takes anything."""

    def write(self, text: str) -> None:
        data = text.encode(errors="replace")
        with suppress(OSError):
            while data:
                data = data[os.write(self.fileno(), data) :]

    def flush(self) -> None:
        """Nothing is held back."""

    def fileno(self) -> int:
        return cast(TextIO, sys.__stdout__).fileno()


class TerminalDriver(LinuxDriver):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._file = cast(Any, _Output())
        for number in (signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) != signal.SIG_IGN:
                self._loop.add_signal_handler(number, self._leave, 128 + number)

    def _leave(self, code: int) -> None:
        self._app.exit(return_code=code)

    def _sigcont_application(self, *_: object) -> None:
        # After a bare SIGSTOP nothing was shut down, and starting again would read every key
        # in two threads and forget the terminal's own settings.
        if self._must_signal_resume:
            super()._sigcont_application()

    def run_input_thread(self) -> None:
        parser, held = XTermParser(), b""
        decode = codecs.getincrementaldecoder("utf-8")(errors="ignore").decode
        while not self.exit_event.is_set():
            if select.select([self.fileno], [], [], 0.05)[0]:
                if not (data := self._read()):
                    self._loop.call_soon_threadsafe(self._leave, _HUNG_UP)
                    return
                data = _OLD_MOUSE.sub(b"", held + data)
                cut = unfinished.start() if (unfinished := _UNFINISHED.search(data)) else len(data)
                text, held = decode(data[:cut]), data[cut:]
                for event in parser.feed(text) if text else ():
                    self.process_message(event)
            for event in parser.tick():
                self.process_message(event)

    def _read(self) -> bytes:
        try:
            return os.read(self.fileno, 4096)
        except OSError:
            return b""
