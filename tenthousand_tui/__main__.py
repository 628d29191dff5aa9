"""The program's entry: it sets up the process, then loads the commands."""

import gc
import os
import sys
from typing import NoReturn


def main() -> NoReturn:
    # The solver's matrices are small, so starting threads for them only costs time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Frames are drawn only after a change, and at the usual 60 a key waits up to 17 ms for one.
    os.environ.setdefault("TEXTUAL_FPS", "240")
    _put_off_first_collection()
    try:
        from tenthousand_tui.cli.main import run
        from tenthousand_tui.terminal.streams import prepare_streams

        prepare_streams()
        code = run(sys.argv[1:])
    except KeyboardInterrupt:
        code = 130
    gc.freeze()  # Spares the collection on the way out.
    sys.exit(code)


def _put_off_first_collection() -> None:
    """Starting makes many objects and almost no garbage. Later collections come as usual."""
    usual = gc.get_threshold()

    def restore(*_: object) -> None:
        gc.set_threshold(*usual)
        gc.callbacks.remove(restore)

    gc.set_threshold(200_000)
    gc.callbacks.append(restore)


if __name__ == "__main__":
    main()
