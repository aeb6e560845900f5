"""Which files of an output folder are finished, so that a second run can skip them."""

import hashlib
import json
from pathlib import Path
from typing import Any

from .loading import stamp

FILE_NAME = ".icenlp-journal"
FORMAT_VERSION = 1


class Journal:
    """A JSON line for each output. It is written just before the output is put in place."""

    def __init__(self, folder: Path, settings: Any) -> None:
        self._folder = folder
        self._settings = json.dumps(settings, sort_keys=True)
        self._entries: dict[str, tuple[str, int]] = {}
        path = folder / FILE_NAME
        for line in path.read_bytes().splitlines() if path.is_file() else ():
            # A line that a kill cut short, or one of a later format, only costs a file's work.
            try:
                entry = json.loads(line)
                if entry["format"] == FORMAT_VERSION:
                    self._entries[entry["output"]] = entry["job"], int(entry["written"])
            except (ValueError, KeyError, TypeError):
                continue

    def job(self, source: Path) -> str:
        """Changes when the input or the settings do."""
        return hashlib.sha256(f"{stamp(source)}{self._settings}".encode()).hexdigest()[:20]

    def is_finished(self, output: str, job: str) -> bool:
        """An older file is from before a kill. A newer one was corrected by hand, and stays."""
        path = self._folder / output
        done, written = self._entries.get(output, ("", 0))
        return done == job and path.is_file() and path.stat().st_mtime_ns >= written

    def add(self, output: str, job: str, file: Path) -> None:
        written = file.stat().st_mtime_ns
        entry = {"format": FORMAT_VERSION, "output": output, "job": job, "written": written}
        with (self._folder / FILE_NAME).open("a", encoding="ascii") as journal:
            journal.write("\n" + json.dumps(entry))
