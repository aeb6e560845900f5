"""IceTagger's log: what `icenlp explain` says of each word, written beside the tagged text."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..formats.interface import AnnotatedDoc, Joiner, Output, Writer
from .explain import explain_doc


class _Entry(NamedTuple):
    text: str


@dataclass(frozen=True, kw_only=True)
class _LoggingWriter(Writer):
    log: Path


class _LoggingJoiner(Joiner):
    def __init__(self, writer: Writer, is_file: bool, is_shared: bool) -> None:
        super().__init__(writer, is_file, is_shared)
        assert isinstance(writer, _LoggingWriter)
        self._log = writer.log

    def add(self, output: Output) -> bytes:
        with self._log.open("a", encoding="utf-8") as log:
            log.writelines(piece.text for piece in output if isinstance(piece, _Entry))
        return super().add([piece for piece in output if not isinstance(piece, _Entry)])


def with_log(writer: Writer, log: Path) -> Writer:
    """The same writer, which also fills the log. That is emptied now."""
    log.write_bytes(b"")
    write = partial(_write_and_explain, writer.write)
    return _LoggingWriter(
        writer.name, write, writer.suffix, stages=writer.stages, joiner=_LoggingJoiner, log=log
    )


def _write_and_explain(write: Callable[[AnnotatedDoc], Output], annotated: AnnotatedDoc) -> Output:
    return [*write(annotated), *map(_Entry, explain_doc([], None, annotated))]
