"""Output files that appear whole or not at all."""

import glob
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

_UNFINISHED = ".icenlp-part"


class AtomicFile:
    """Written under a hidden name beside its target, which it replaces on `commit`."""

    def __init__(self, target: Path) -> None:
        self.target = target.resolve()
        self.path = self.target.with_name(
            f"{_prefix(self.target)}{secrets.token_hex(4)}{_UNFINISHED}"
        )
        try:
            self.target.parent.mkdir(parents=True, exist_ok=True)
            self.stream = self.path.open("xb")
        except OSError as error:
            raise OSError(
                error.errno, f"cannot be written: {error.strerror}", str(target)
            ) from None

    def close(self) -> None:
        if not self.stream.closed:
            self.stream.flush()
            os.fsync(self.stream.fileno())
            self.stream.close()

    def commit(self) -> None:
        self.close()
        with suppress(OSError):
            shutil.copymode(self.target, self.path)
        self.path.replace(self.target)

    def discard(self) -> None:
        """Does nothing after `commit`."""
        with suppress(OSError):
            self.stream.close()
        self.path.unlink(missing_ok=True)


def remove_unfinished(target: Path) -> None:
    """Remove what a killed run left of a file, or of any file in a folder."""
    target = target.resolve()
    if target.is_dir():
        leftovers = target.rglob(f".*{_UNFINISHED}")
    else:
        leftovers = target.parent.glob(f"{glob.escape(_prefix(target))}????????{_UNFINISHED}")
    for path in leftovers:
        path.unlink(missing_ok=True)


def _prefix(target: Path) -> str:
    # Cut so that the longest legal name still gives a legal one.
    return f".{target.name[:50]}."
