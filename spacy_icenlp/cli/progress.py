"""A progress bar, shown only on a terminal."""

import sys
from types import TracebackType
from typing import Self

from .inputs import Input


class Progress:
    def __init__(self, inputs: list[Input], output_is_terminal: bool) -> None:
        self._bar = None
        if output_is_terminal or sys.stderr is None or not sys.stderr.isatty():
            return
        from rich import progress
        from rich.console import Console
        from rich.table import Column

        name = Column(max_width=30, no_wrap=True, overflow="ellipsis")
        self._bar = progress.Progress(
            progress.TextColumn("{task.description}", markup=False, table_column=name),
            progress.BarColumn(),
            progress.DownloadColumn(),
            progress.TimeRemainingColumn(),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        self._task = self._bar.add_task("", total=sum(one.size for one in inputs) or None)
        self._read = self._end_of_file = 0

    def begin(self, one: Input) -> None:
        if self._bar:
            self._read, self._end_of_file = self._end_of_file, self._end_of_file + one.size
            self._has_size = one.size > 0
            self._bar.update(self._task, description=one.name, completed=self._read)

    def advance(self, size: int) -> None:
        if self._bar:
            self._read += size
            done = min(self._read, self._end_of_file) if self._has_size else self._read
            self._bar.update(self._task, completed=done)

    def __enter__(self) -> Self:
        if self._bar:
            self._bar.start()
        return self

    def __exit__(self, *_: type[BaseException] | BaseException | TracebackType | None) -> None:
        if self._bar:
            self._bar.stop()
