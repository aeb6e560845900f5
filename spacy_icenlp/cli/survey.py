"""Where `icenlp relations` sends its findings: into counts, and at the end to each output."""

from __future__ import annotations

import os
import sqlite3
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cached_property
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from ..formats.interface import Output, Writer
from ..survey import tables
from ..survey.counts import Counts
from ..survey.page import write_page
from ..survey.pairs import Pairs
from ..survey.pattern_rules import pattern_rules
from ..survey.records import Cluster
from . import outputs
from .inputs import Input, is_folder
from .messages import CommandError, say
from .run import STANDARD_OUTPUT, is_device

if TYPE_CHECKING:
    from ..survey.space import Space
    from .relations import SurveyOptions

_LIST, _PAGE, _CLUSTERS, _PATTERNS = "-o", "--page", "--clusters", "--patterns"
_INSTALL = "SciPy and scikit-learn: install the extra [relations]"
_LINES_AT_ONCE = 1000
# Its pieces are finished text, which no worker writes.
_TEXT = Writer("text", lambda annotated: [], "")


class Survey(outputs.Destination):
    def __init__(self, options: SurveyOptions, title: str, protected: outputs.Protected) -> None:
        """Opens the outputs now, so that a long run cannot fail on one at its end."""
        self._options, self._title = options, title
        self._paths = _output_paths(options)
        self._has_extra = all(map(find_spec, ("scipy", "sklearn")))
        if not self._has_extra and _CLUSTERS in self._paths:
            raise CommandError(f"{_CLUSTERS} needs {_INSTALL}")
        if not self._has_extra and self._paths.keys() != {_PATTERNS}:
            say(f"relatedness, clusters and inferred pairs are left out. They need {_INSTALL}")
        with ExitStack() as stack:
            self._outputs = {}
            for flag, path in self._paths.items():
                self._outputs[flag] = _open(path, protected)
                stack.callback(self._outputs[flag].close)
            self._counts = Counts()
            stack.callback(self._counts.close)
            self._stack = stack.pop_all()

    def begin(self, one: Input) -> None:
        self._counts.begin()

    def write(self, output: Output) -> None:
        with _database_errors():
            for findings in output:
                self._counts.add(findings)

    def end(self, one: Input, is_whole: bool) -> None:
        with _database_errors():
            self._counts.end(is_whole)

    def finish(self) -> None:
        # Standard output comes last, since its reader may close it early.
        for flag in sorted(self._outputs, key=lambda flag: self._paths[flag] is None):
            with _database_errors():
                lines = iter(self._lines(flag))
                while some := list(islice(lines, _LINES_AT_ONCE)):
                    self._outputs[flag].write(some)
            self._outputs[flag].finish()

    def close(self) -> None:
        self._stack.close()

    def _lines(self, flag: str) -> Iterable[str]:
        if flag == _PATTERNS:
            return pattern_rules(self._counts, self._options.pattern_count)
        if flag == _PAGE:
            return [write_page(self._title, self._pairs, self._clusters)]
        if flag == _CLUSTERS:
            rows = tables.cluster_rows(self._clusters, self._counts)
            return self._table(flag, tables.CLUSTER_COLUMNS, rows)
        return self._table(flag, tables.PAIR_COLUMNS, tables.pair_rows(self._pairs))

    def _table(
        self, flag: str, columns: Sequence[str], rows: Iterable[tables.Row]
    ) -> Iterator[str]:
        path = self._paths[flag]
        is_named_so = path is not None and path.suffix.lower() == ".jsonl"
        if self._options.table_format == "jsonl" or is_named_so and not self._options.table_format:
            return tables.json_lines(columns, rows)
        return tables.tsv_lines(columns, rows, isinstance(self._outputs[flag], outputs.OneFile))

    @cached_property
    def _space(self) -> Space | None:
        if not self._has_extra:
            return None
        from ..survey.space import FEWEST_WORDS, LEAST_COUNT, Space

        if (space := Space.of(self._counts)) is None:
            say(
                "the corpus is too small for relatedness, clusters and inferred pairs, which need "
                f"{FEWEST_WORDS} content words that occur {LEAST_COUNT} times each"
            )
        return space

    @cached_property
    def _pairs(self) -> Pairs:
        return Pairs(self._counts, self._space, self._options.min_count)

    @cached_property
    def _clusters(self) -> list[Cluster]:
        if self._space is None:
            return []
        from ..survey.clusters import find_clusters

        return find_clusters(self._space, self._options.cluster_count)


def _output_paths(options: SurveyOptions) -> dict[str, Path | None]:
    """By option, with None for standard output."""
    given = {
        _LIST: options.output,
        _PAGE: options.page,
        _CLUSTERS: options.clusters,
        _PATTERNS: options.patterns,
    }
    paths: dict[str, Path | None] = {}
    owners: dict[Path | None, str] = {}
    for flag, name in given.items():
        if name is None:
            continue
        if not name or name.endswith(("/", os.sep)) or is_folder(name):
            raise typer.BadParameter(f"{flag} needs the name of a file, for the whole corpus")
        path = paths[flag] = None if name in STANDARD_OUTPUT else Path(name)
        if (owner := owners.setdefault(path and path.resolve(), flag)) != flag:
            raise typer.BadParameter(f"{owner} and {flag} cannot both write to {name}")
        if flag == _LIST and name.lower().endswith((".html", ".htm")):
            raise typer.BadParameter(f"{_LIST} is for the list; the page is {_PAGE} {name}")
        if flag == _PAGE and path is None and sys.stdout is not None and sys.stdout.isatty():
            raise typer.BadParameter(f"name a file for the page, as in {_PAGE} page.html")
    return paths or {_LIST: None}


def _open(path: Path | None, protected: outputs.Protected) -> outputs.Destination:
    if path is None or is_device(path):
        return outputs.Stream(path, _TEXT, protected, is_shared=False)
    return outputs.OneFile(path, _TEXT, protected, is_shared=False)


@contextmanager
def _database_errors() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        hint = "the variable TMPDIR can name a folder with more room"
        raise CommandError(f"cannot keep the counts in a temporary file: {error}; {hint}") from None
