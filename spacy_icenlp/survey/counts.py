"""The counts of a corpus, in a temporary SQLite file that is gone when the process is."""

import sqlite3
from collections import Counter
from collections.abc import Iterator

from .alphabet import sort_key
from .records import Example, Findings

_SCHEMA = """
CREATE TABLE words (lemma, class, count, PRIMARY KEY (lemma, class)) WITHOUT ROWID;
-- The content words of a Doc: a sentence a line, with tabs between the lemmas.
CREATE TABLE passages (lemmas);
CREATE TABLE texts (id INTEGER PRIMARY KEY, text, file);
CREATE TABLE occurrences (
    kind, first, second, first_class, second_class, rule, awkwardness,
    text, first_start, first_end, second_start, second_end, line
);
CREATE TABLE instances (
    name, placement, pattern, first, second, found_as, text, file, line, count DEFAULT 1,
    PRIMARY KEY (name, first, second, found_as)
) WITHOUT ROWID;
-- Filled from the occurrences, at the end.
CREATE TABLE pairs (kind, first, second, count, association, relatedness, via);
"""
_CACHE_KILOBYTES = 32_000
# In characters: long enough to show a meaning, and short enough to read at a glance.
_BEST_LENGTH = 80


class Counts:
    """Takes each input's findings between `begin` and `end`. After `index` it can be asked."""

    def __init__(self) -> None:
        self.database = sqlite3.connect("", isolation_level=None)
        self.database.execute("PRAGMA temp_store = FILE")
        self.database.execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
        self.database.create_function("sort_key", 1, sort_key, deterministic=True)
        self.database.executescript(_SCHEMA)

    def begin(self) -> None:
        self.database.execute("BEGIN")

    def end(self, is_whole: bool) -> None:
        self.database.execute("COMMIT" if is_whole else "ROLLBACK")

    def add(self, findings: Findings) -> None:
        self._add_words(findings)
        self._add_occurrences(findings)
        self.database.executemany(
            "INSERT INTO instances VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 1)"
            " ON CONFLICT (name, first, second, found_as) DO UPDATE SET count = count + 1",
            findings.instances,
        )

    def _add_words(self, findings: Findings) -> None:
        words = Counter(word for sentence in findings.sentences for word in sentence)
        self.database.executemany(
            "INSERT INTO words VALUES (?, ?, ?)"
            " ON CONFLICT (lemma, class) DO UPDATE SET count = count + excluded.count",
            ((*word, count) for word, count in words.items()),
        )
        lines = ("\t".join(lemma for lemma, _ in sentence) for sentence in findings.sentences)
        self.database.execute("INSERT INTO passages VALUES (?)", ["\n".join(lines)])

    def _add_occurrences(self, findings: Findings) -> None:
        numbers: dict[str, int | None] = {}
        rows = []
        for *pair, (text, *edges, file, line) in findings.occurrences:
            if text not in numbers:
                added = self.database.execute("INSERT INTO texts VALUES (NULL, ?, ?)", (text, file))
                numbers[text] = added.lastrowid
            rows.append((*pair, abs(len(text) - _BEST_LENGTH), numbers[text], *edges, line))
        self.database.executemany(f"INSERT INTO occurrences VALUES (?{', ?' * 12})", rows)

    def index(self) -> None:
        """One sort at the end is far quicker than an index that is kept up."""
        self.database.execute(
            "CREATE INDEX by_pair ON occurrences (kind, first, second, awkwardness)"
        )

    def close(self) -> None:
        self.database.close()

    def commonest_words(self, least_count: int, limit: int) -> list[tuple[str, str]]:
        """Each lemma with its commonest class."""
        return self.database.execute(
            """SELECT lemma, class FROM (
                SELECT lemma, class, max(count), sum(count) AS total FROM words GROUP BY lemma
            ) WHERE total >= ? ORDER BY total DESC, lemma LIMIT ?""",
            (least_count, limit),
        ).fetchall()

    def frequency(self, lemma: str) -> int:
        found = self.database.execute("SELECT sum(count) FROM words WHERE lemma = ?", [lemma])
        return found.fetchone()[0] or 0

    def sentences(self) -> Iterator[list[str]]:
        """The lemmas of each sentence's content words."""
        for (passage,) in self.database.execute("SELECT lemmas FROM passages ORDER BY rowid"):
            yield from (line.split("\t") for line in passage.split("\n") if line)

    def examples(self, kind: str, first: str, second: str, limit: int) -> list[tuple[str, Example]]:
        """The most readable ones, each with the rule that found it."""
        rows = self.database.execute(
            """SELECT rule, texts.text, first_start, first_end, second_start, second_end, file, line
            FROM occurrences JOIN texts ON texts.id = occurrences.text
            WHERE kind = ? AND first = ? AND second = ?
            ORDER BY awkwardness, occurrences.rowid LIMIT ?""",
            (kind, first, second, limit),
        )
        return [(rule, Example(*example)) for rule, *example in rows]
