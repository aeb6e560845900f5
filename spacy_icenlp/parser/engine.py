"""The parser without spaCy: tagged words in, labelled stretches out."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, Sequence

from ..patterns.syntax import Rule
from .automaton import Tables, compile_tables
from .cascade import Cascade
from .conditions import Rows
from .labels import Label
from .words import WordTests

# What the cascade needs of a word: its tag's features, and the states its form and lemma allow.
Word = tuple[int, bytes]
# For each verb, the cases of its arguments: {"gefa": {"object": ["acc"], "indirect": ["dat"]}}.
Frames = Mapping[str, Mapping[str, Sequence[str]]]


class Parser:
    def __init__(self, rules: Tables | Sequence[Rule], frames: Frames) -> None:
        tables = rules if isinstance(rules, Tables) else compile_tables(rules)
        self.labels, self.marks = list(map(Label._make, tables.labels)), tables.marks
        rows = Rows(tables.constraints, self.labels, self.marks, len(tables.first) // 8)
        self._cascade = Cascade(tables, rows)
        cases = {
            verb: tuple((key, case) for key in frame for case in frame[key])
            for verb, frame in frames.items()
        }
        tests = WordTests(rows.word, cases)
        self.word, self.doc_words = tests.word, tests.of_doc

    def parse(
        self, words: list[Word], sentences: Iterable[Sequence[int]], marks: list[int] | None = None
    ) -> array[int]:
        """Parse each sentence, a list of indexes into `words` and into their first `marks`.

        Returns five numbers for each phrase, function and link: its label's index, its start, end
        and head, and its verb or -1. They are in order of start, outer before inner. A note has,
        for its verb, a negative number that it shares with the other notes of its match.
        """
        return self._cascade.parse(words, sentences, marks)
