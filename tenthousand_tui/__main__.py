"""The program's entry: it sets up the process, then loads the commands."""

import gc
import os
import sys
from typing import NoReturn


def main() -> NoReturn:
    # The solver's matrices are small, so starting threads for them only costs time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Starting makes many objects and almost no garbage: this puts the first collection after it.
    gc.set_threshold(200_000)
    try:
        from tenthousand_tui.cli.main import run
        from tenthousand_tui.terminal import prepare_streams

        prepare_streams()
        code = run(sys.argv[1:])
    except KeyboardInterrupt:
        code = 130
    gc.freeze()  # Spares the collection on the way out.
    sys.exit(code)


if __name__ == "__main__":
    main()
