"""Output files that appear whole or not at all."""

import os
import secrets
import shutil
import zlib
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_UNFINISHED = ".icenlp-part"


class AtomicFile:
    """Written under a hidden name beside its target, which it replaces on `commit`."""

    def __init__(self, target: Path) -> None:
        self.target = target.resolve()
        self.path = self.target.with_name(
            f"{_prefix(self.target)}-{secrets.token_hex(4)}{_UNFINISHED}"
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


def remove_unfinished(targets: Iterable[Path]) -> None:
    """Remove what a killed run left of these files. Other runs may share their folder."""
    prefixes: dict[Path, set[str]] = defaultdict(set)
    for target in map(Path.resolve, targets):
        prefixes[target.parent].add(_prefix(target))
    for folder, wanted in prefixes.items():
        for path in folder.glob(f".*{_UNFINISHED}"):
            if path.stem.rpartition("-")[0] in wanted:
                path.unlink(missing_ok=True)


def _prefix(target: Path) -> str:
    # Shortened, so that the longest legal name still gives a legal one.
    return f".{target.name[:50]}.{zlib.crc32(os.fsencode(target.name)):08x}"
