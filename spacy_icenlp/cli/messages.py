"""What the command says on standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..common.errors import InputError

CLOSED_PIPE_STATUS = 141


class CommandError(Exception):
    """Stops the whole command, with this message."""


def say(message: object) -> None:
    if sys.stderr is not None:
        print(f"icenlp: {message}", file=sys.stderr)


def show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    say(f"warning: {message}")


@contextmanager
def errors_as_messages() -> Iterator[None]:
    try:
        yield
        if sys.stdout is not None:
            sys.stdout.flush()
    except BrokenPipeError:
        sys.exit(CLOSED_PIPE_STATUS)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        say(f"{place}{error.strerror or error}")
        sys.exit(1)
    except (CommandError, InputError) as error:
        say(error)
        sys.exit(1)
