"""The `icenlp` command. Nothing here imports spaCy until there is work for it."""

import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress


def main(args: Sequence[str] | None = None) -> None:
    """Run the command and exit with its status."""
    for stream, errors in ((sys.stdout, "replace"), (sys.stderr, "backslashreplace")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=errors)
    # As an exception, so that unfinished files are removed and workers stopped.
    previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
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
        _drop_unwritable_output()


def _drop_unwritable_output() -> None:
    """Or Python would complain of it again as it exits."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
