"""IceTagger: rules that remove a word's unfitting tags. docs/notation.md describes them."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import NamedTuple, NoReturn

from ...common.errors import InputError
from ...common.textfile import Source
from ...morphy.profile import Profile
from .compiler import Compiler
from .conditions import MARKS
from .matcher import Matcher, Word
from .program import Program
from .rulebook import Entry, read_rules
from .tables import Tables, bind, read_tables

__all__ = ["MARKS", "RuleTagger", "Verdicts", "Word"]


class Verdicts(NamedTuple):
    # For each word: the place of its chosen tag in its profile.
    best: array[int]
    # For each tag of each word, in order: the number of the rule that removed it, or 0.
    removed_by: array[int]
    # For each word: its marks as a bit set, in the order of `RuleTagger.marks`.
    marks: array[int]
    # For each tag of each word, in order: its share after the last rule.
    shares: array[float]


class RuleTagger:
    """The shipped rules, with a user's `extra` file added, or with a `replacement` for them."""

    def __init__(
        self,
        government: bytes,
        extra: Source | None = None,
        replacement: Source | None = None,
        base: Sequence[Source] | None = None,
    ) -> None:
        """`base` stands in for the shipped files: a saved pipeline has its own."""
        tables = read_tables(government)
        self.entries = read_rules(extra, replacement, base)
        self.rule_names: Sequence[str] = ("", *(entry.rule.name for entry in self.entries))
        self.certain: Sequence[bool] = (False, *(entry.certain for entry in self.entries))
        users_files = {source.name for source in (extra, replacement) if source}
        compiler = Compiler(entry.rule for entry in self.entries)
        strengths = [0.0]
        for number, entry in enumerate(self.entries, 1):
            if entry.rule.source in users_files:
                _check_reach(entry, number, compiler, tables)
            strengths.append(_strength(entry, number in compiler.lookups))
        self.marks: Sequence[str] = compiler.tests.marks
        # For each rule that looks up, by number: the categories that its table decides.
        self.lookups = compiler.lookups
        program = Program(compiler, self.rule_names, strengths)
        self.matcher = Matcher(program, bind(tables, compiler.label_kinds))

    def prepare(self, profile: Profile) -> Word:
        """The work that is the same wherever a form stands. Callers cache the result."""
        return self.matcher.prepare(
            profile.word, profile.tags, profile.shares, profile.lemmas, profile.frequency > 0
        )

    def run(self, words: list[Word]) -> Verdicts:
        """Disambiguates one sentence, of any length."""
        return Verdicts._make(self.matcher.run(words))


def _fail(entry: Entry, cause: str) -> NoReturn:
    raise InputError(entry.rule.source, entry.rule.line, f"rule {entry.rule.name}: {cause}")


def _check_reach(entry: Entry, number: int, compiler: Compiler, tables: Tables) -> None:
    """Refuses a user's rule that would silently never do its work."""
    if number in compiler.lookups and entry.rule.name not in tables.rules:
        _fail(entry, "no table was counted for a rule of that name")
    if mark := compiler.premature.get(number):
        advice = "certain rules run first" if entry.certain else "place it with `after=`"
        _fail(entry, f"it runs before any rule has set the mark {mark!r}; {advice}")


def _strength(entry: Entry, looks_up: bool) -> float:
    """A table's weight or a rule's odds; 0 for a rule that removes tags outright."""
    if (entry.odds or entry.certain) if looks_up else entry.weight:
        _fail(entry, "a LOOKUP takes a `weight`; other actions take `odds` or `certain`")
    return (entry.weight or 1.0) if looks_up else entry.odds
