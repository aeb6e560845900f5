"""The `icenlp` command. Nothing here imports spaCy until there is work for it."""

import atexit
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main(args: Sequence[str] | None = None) -> None:
    """Run the command and exit with its status."""
    for stream, errors in ((sys.stdout, "replace"), (sys.stderr, "backslashreplace")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=errors)
    # As an exception, so that unfinished files are removed and workers stopped.
    previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    # Loading and annotating make many objects and hardly any cycles. Searching them would take a
    # tenth of the time, and as much again when Python exits.
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if args is None:
        atexit.register(gc.freeze)
    try:
        from .app import app
        from .messages import show_warning

        with warnings.catch_warnings():
            warnings.showwarning = show_warning
            app(args, prog_name="icenlp")
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        signal.signal(signal.SIGTERM, previous)
        gc.set_threshold(*thresholds)
        _drop_unwritable_output()


def _drop_unwritable_output() -> None:
    """Or Python would complain of it again as it exits."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
