"""Where output goes: all of it to one stream or file, or a file for each input."""

import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePath
from typing import Any, BinaryIO

from ..common.errors import InputError
from ..formats.interface import Joiner, Output, Writer
from ..formats.packed import GZIP_SUFFIX
from ..formats.pieces import written_out
from .files import AtomicFile, remove_unfinished
from .inputs import Input
from .journal import Journal
from .messages import CommandError


class _Sink:
    """Sends what the writer's joiner makes of the workers' output."""

    def __init__(self, stream: BinaryIO, writer: Writer, is_file: bool, is_shared: bool) -> None:
        self._stream = stream
        self._joiner = writer.joiner(writer, is_file, is_shared)

    def write(self, output: Output) -> None:
        for pieces in written_out(output):
            self._send(self._joiner.add(pieces))

    def end_input(self) -> None:
        self._send(self._joiner.end_input())

    def finish(self) -> None:
        self._send(self._joiner.finish())

    def mark(self) -> tuple[int, Joiner]:
        return self._stream.tell(), self._joiner.copy()

    def go_back(self, mark: tuple[int, Joiner]) -> None:
        position, self._joiner = mark
        self._stream.seek(position)
        self._stream.truncate()

    def _send(self, data: bytes) -> None:
        rest = memoryview(data)
        try:
            while rest:  # An unbuffered stream may take only a part.
                rest = rest[self._stream.write(rest) :]
            self._stream.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise CommandError(f"cannot write the output: {error.strerror}") from None


class Destination:
    """Told of each input in turn: `begin`, `write` for each batch, `end`. Then `finish`."""

    _sink: _Sink

    def plan(self, inputs: list[Input]) -> list[Input]:
        """The inputs that have to be read."""
        return inputs

    def begin(self, one: Input) -> None:
        pass

    def write(self, output: Output) -> None:
        self._sink.write(output)

    def end(self, one: Input, is_whole: bool) -> None:
        self._sink.end_input()

    def finish(self) -> None:
        """Called if any input was read whole."""

    def close(self) -> None:
        """Always called, last."""


class Stream(Destination):
    """Standard output, a device or a pipe, where nothing can be taken back."""

    def __init__(
        self, path: Path | None, writer: Writer, protected: "Protected", is_shared: bool
    ) -> None:
        if path is None and sys.stdout is None:
            raise CommandError("standard output is closed")
        self._is_ours = path is not None
        self._stream = path.open("ab") if path else sys.stdout.buffer
        if writer.is_binary and self._stream.isatty():
            raise CommandError(f"{writer.name} is binary: name a file for it with -o")
        if _identity(self._stream) in protected:
            raise CommandError("standard output goes to an input file; choose another")
        self._sink = _Sink(self._stream, writer, is_file=False, is_shared=is_shared)

    def finish(self) -> None:
        self._sink.finish()

    def close(self) -> None:
        if self._is_ours:
            with suppress(OSError):  # Every write was flushed, and has had its say.
                self._stream.close()


class OneFile(Destination):
    def __init__(self, path: Path, writer: Writer, protected: "Protected", is_shared: bool) -> None:
        _refuse_input(path, protected)
        remove_unfinished([path])
        self._file = AtomicFile(path)
        self._sink = _Sink(self._file.stream, writer, is_file=True, is_shared=is_shared)

    def begin(self, one: Input) -> None:
        self._mark = self._sink.mark()

    def end(self, one: Input, is_whole: bool) -> None:
        if is_whole:
            self._sink.end_input()
        else:
            self._sink.go_back(self._mark)

    def finish(self) -> None:
        self._sink.finish()
        self._file.commit()

    def close(self) -> None:
        self._file.discard()


class Folder(Destination):
    def __init__(self, path: Path, writer: Writer, protected: "Protected", settings: Any) -> None:
        self._path, self._writer, self._protected = path, writer, protected
        if path.exists() and not path.is_dir():
            raise CommandError(f"{path}: this is a file, and the output needs a folder")
        self._journal = Journal(path, settings)
        self._jobs: dict[str, str] = {}
        self._file: AtomicFile | None = None

    def plan(self, inputs: list[Input]) -> list[Input]:
        owners: dict[str, Input] = {}
        planned = []
        for one in inputs:
            output = self._output_name(one)
            # Many file systems ignore case.
            owner = one if one.fault else owners.setdefault(output.casefold(), one)
            if owner is not one:
                one = one._replace(fault=f"its output {output} is also that of {owner.source}")
            elif not one.fault:
                _refuse_input(self._path / output, self._protected)
                if one.path and _identity(one.path):
                    self._jobs[output] = self._journal.job(one.path)
                    if self._journal.is_finished(output, self._jobs[output]):
                        continue
            planned.append(one)
        remove_unfinished(self._path / self._output_name(one) for one in planned)
        return planned

    def _output_name(self, one: Input) -> str:
        name = one.name or "stdin"
        if PurePath(name).suffix.lower() == GZIP_SUFFIX:
            name = name[: -len(GZIP_SUFFIX)]
        if PurePath(name).suffix.lower() in (".txt", self._writer.suffix):
            name = name.rpartition(".")[0]
        return name + self._writer.suffix

    def begin(self, one: Input) -> None:
        self._input, self._file = one, None

    def write(self, output: Output) -> None:
        self._open()
        self._sink.write(output)

    def end(self, one: Input, is_whole: bool) -> None:
        if is_whole:
            file, output = self._open(), self._output_name(one)
            self._sink.end_input()
            self._sink.finish()
            file.close()
            if output in self._jobs:
                self._journal.add(output, self._jobs[output], file.path)
            file.commit()
        self.close()

    def close(self) -> None:
        if self._file:
            self._file.discard()

    def _open(self) -> AtomicFile:
        if self._file is None:
            target = self._path / self._output_name(self._input)
            try:
                if target.is_dir():
                    raise InputError(str(target), None, "cannot be written: it is a folder")
                self._file = AtomicFile(target)
            except OSError as error:
                raise InputError(str(target), None, str(error.strerror)) from None
            self._sink = _Sink(self._file.stream, self._writer, is_file=True, is_shared=False)
        return self._file


# The device and inode of each file that the run reads.
Protected = set[tuple[int, int] | None]


def protect(inputs: Iterable[Input], user_files: Iterable[str]) -> Protected:
    files = [one.path or sys.stdin for one in inputs if one.text is None]
    return {_identity(file) for file in [*files, *map(Path, user_files)]} - {None}


def _identity(file: Any) -> tuple[int, int] | None:
    """Of a path or a stream, if it is a regular file."""
    with suppress(OSError, ValueError, AttributeError):
        status = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
        if stat.S_ISREG(status.st_mode):
            return status.st_dev, status.st_ino
    return None


def _refuse_input(path: Path, protected: Protected) -> None:
    if _identity(path) in protected:
        raise CommandError(f"{path}: this is an input, and is not written over; choose another")
