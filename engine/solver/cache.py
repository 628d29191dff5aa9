"""Solved tables on disk. A cache that is missing, damaged or unwritable is never an error."""

import hashlib
import io
from contextlib import suppress
from pathlib import Path

import numpy as np

from engine.files import write_atomically
from engine.solver.odds import Floats

# Raise this whenever a change to the solver changes what a table holds.
_VERSION = 1
_DIGEST = hashlib.sha256().digest_size


class CacheEntry:
    """One table: a checksum of the key and the data, then the data in NumPy's format."""

    def __init__(self, folder: Path, *key: object) -> None:
        self._key = repr((_VERSION, *key)).encode()
        self.path = folder / f"{hashlib.sha256(self._key).hexdigest()[:32]}.table"

    def load(self) -> Floats | None:
        try:
            stored = self.path.read_bytes()
        except OSError:
            return None
        if stored[:_DIGEST] != self._checksum(stored[_DIGEST:]):
            return None
        table: Floats = np.load(io.BytesIO(stored[_DIGEST:]))
        return table

    def store(self, table: Floats) -> None:
        data = io.BytesIO()
        np.save(data, table)
        with suppress(OSError):
            write_atomically(self.path, self._checksum(data.getvalue()) + data.getvalue())

    def _checksum(self, data: bytes) -> bytes:
        return hashlib.sha256(self._key + data).digest()
