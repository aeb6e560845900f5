"""Finding the input files, and reading each in batches."""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import typer

from ..common.errors import InputError
from ..common.textfile import read_blocks, source_name
from ..formats.inputfile import InputFile, Segmenter
from ..formats.interface import Keep
from ..formats.reading import read_items, recognise, warn_of_html, warn_of_unknown_tags
from ..formats.registry import INPUT_FORMATS
from ..formats.sentence import Item, Markup, Passage
from ..formats.text import PASSAGE_LENGTH
from .messages import say
from .options import InputOptions
from .task import Batch

_SYSTEM_FILES = frozenset({"Thumbs.db", "desktop.ini", "__MACOSX"})


class Input(NamedTuple):
    # None for standard input and for `--text`.
    path: Path | None
    # What output calls it: its path within the folder that was given.
    name: str = ""
    text: str | None = None
    # Why it cannot be read, if that is known already.
    fault: str | None = None

    @property
    def source(self) -> str:
        return source_name(self.path) if self.text is None else "<text>"

    @property
    def size(self) -> int:
        return self.path.stat().st_size if self.path and os.path.isfile(self.path) else 0  # noqa: PTH113


def is_folder(path: str | Path) -> bool:
    # Unlike `Path.is_dir`, it takes any string, such as a text given in place of a file.
    return os.path.isdir(path)  # noqa: PTH112


def given_paths(options: InputOptions) -> list[str]:
    return [*(options.paths or ()), *(options.more_paths or ())]


def find_inputs(options: InputOptions, leave_out: Path | None) -> list[Input]:
    """In order, with each folder's files sorted by name. `leave_out` is the output folder."""
    paths = list(dict.fromkeys(given_paths(options)))
    if options.text is not None:
        if paths:
            raise typer.BadParameter("give either --text or files")
        return [Input(None, text=options.text)]
    inputs = []
    for given in paths or ["-"]:
        path = Path(given)
        if given == "-":
            inputs.append(Input(None))
        elif is_folder(given):
            prefix = Path(path.resolve().name if len(paths) > 1 else "")
            found = list(_walk(path, prefix, leave_out))
            inputs += found or [Input(path, fault="the folder has no files")]
        elif not os.path.exists(given):  # noqa: PTH110
            hint = "; to give the text itself, use --text" if " " in given else ""
            inputs.append(Input(path, fault=f"no such file or folder{hint}"))
        else:
            inputs.append(Input(path, path.name))
    return inputs


def tell_apart(inputs: list[Input]) -> list[Input]:
    """Inputs with the same name go by their whole paths."""
    counts = Counter(one.name for one in inputs)
    return [one._replace(name=one.source) if counts[one.name] > 1 else one for one in inputs]


def _walk(folder: Path, name: Path, leave_out: Path | None) -> Iterator[Input]:
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError as error:
        yield Input(folder, fault=error.strerror)
        return
    for entry in entries:
        path = folder / entry.name
        if entry.name.startswith((".", "~$")) or entry.name in _SYSTEM_FILES:
            continue
        if is_folder(path):
            # A link to a folder above would never end.
            is_loop = entry.is_symlink() and any(map(path.samefile, path.absolute().parents))
            if not is_loop and path.resolve() != leave_out:
                yield from _walk(path, name / entry.name, leave_out)
        elif entry.is_file() or entry.is_symlink():
            yield Input(path, (name / entry.name).as_posix())


class Reader(NamedTuple):
    options: InputOptions
    # None for what suits the format.
    keep: Keep | None
    # The formats whose documents the writer keeps.
    kept_formats: tuple[str, ...]
    segment: Segmenter
    # Is told how many bytes have been read.
    advance: Callable[[int], None]

    def batches(self, one: Input) -> Iterator[Batch]:
        if one.fault:
            raise InputError(one.source, None, one.fault)
        encoding = self.options.encoding if one.text is None else "utf-8"
        file = InputFile(
            self._blocks(one),
            one.source,
            printable(one.name),
            self.segment,
            encoding,
            self.options.of_formats,
        )
        given = self.options.given_format
        form = INPUT_FORMATS[given] if given else recognise(file)
        file.is_kept = form.name in self.kept_formats
        items = read_items(file, form)
        # A page may well quote HTML, and `--from text` asks for markup to be read as words.
        if form.name not in ("html", "markdown") and given != "text":
            items = warn_of_html(items, one.source)
        keep = self.keep or form.keep
        if keep != Keep.TOKENS:
            items = warn_of_unknown_tags(items, one.source)
        for group in _group(items):
            yield Batch(printable(one.source), keep, group)

    def _blocks(self, one: Input) -> Iterator[bytes]:
        if one.text is not None:
            yield printable(one.text).encode()
            return
        if one.path is None and sys.stdin is not None and sys.stdin.isatty():
            say("reading what you type, until Ctrl-D")
        for block in read_blocks(one.path):
            self.advance(len(block))
            yield block


def printable(argument: str) -> str:
    """A name or argument that is not UTF-8 is most likely Latin-1."""
    try:
        argument.encode()
    except UnicodeEncodeError:
        return os.fsencode(argument).decode("latin-1")
    return argument


def _group(items: Iterable[Item]) -> Iterator[list[Item]]:
    group: list[Item] = []
    length = 0
    for item in items:
        group.append(item)
        length += _length(item)
        if length >= PASSAGE_LENGTH // 2:
            yield group
            group, length = [], 0
    if group:
        yield group


def _length(item: Item) -> int:
    """Roughly, in characters of text that take as much work."""
    if isinstance(item, Markup):
        return PASSAGE_LENGTH
    return len(item.text) if isinstance(item, Passage) else 6 * len(item.words)
