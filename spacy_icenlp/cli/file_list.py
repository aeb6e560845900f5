"""IceTagger's list of files: a name a line."""

import os
import re
from pathlib import Path

from ..common.errors import InputError
from ..common.textfile import preview, read_text

_HEAD_SIZE = 4000
_FILE_NAME = re.compile(r"\S+\.txt", re.IGNORECASE)


def read_file_list(path: str) -> list[str]:
    names = list(dict.fromkeys(_names(read_text(path))))
    if not names:
        raise InputError(path, None, "the list names no file")
    return names


def is_file_list(path: str) -> bool:
    """Whether most of its first lines name files. A pipe is left unread."""
    if not _is_file(path) or not os.access(path, os.R_OK):
        return False
    with Path(path).open("rb") as file:
        names = _names(preview(file.read(_HEAD_SIZE)))
    return sum(bool(_FILE_NAME.fullmatch(name)) or _is_file(name) for name in names) * 2 > len(
        names
    )


def _names(text: str) -> list[str]:
    return list(filter(None, map(str.strip, text.split("\n"))))


def _is_file(name: str) -> bool:
    # Unlike `Path.is_file`, it takes any string.
    return os.path.isfile(name)  # noqa: PTH113
