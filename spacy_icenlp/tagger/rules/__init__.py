"""IceTagger: rules that remove a word's unfitting tags. docs/notation.md describes them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from ...common.textfile import Source
from ...lattice import Lattice
from ...patterns.precompiled import read_precompiled
from .conditions import MARKS
from .matcher import Matcher
from .program import Program, compile_program
from .rulebook import Entry, read_rules, shipped_sources
from .tables import Tables, label_numbers, read_tables

__all__ = ["MARKS", "RuleTagger"]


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
        base = base or shipped_sources()
        self._sources = extra, replacement, base
        users_files = {source.name for source in (extra, replacement) if source}
        fields = None if users_files else read_precompiled("tagger", base)
        program = Program._make(fields) if fields else compile_program(self.entries)
        for number, entry in enumerate(self.entries if users_files else (), 1):
            if entry.rule.source in users_files:
                _check_reach(entry, number, program, tables)
        self.rule_names, self.certain = program.rule_names, program.certain
        self.marks = program.marks
        # For each rule that looks up, by number: the categories that its table decides.
        self.lookups = program.lookups
        self.matcher = Matcher(program, tables, label_numbers(tables, program.label_kinds))

    @cached_property
    def entries(self) -> list[Entry]:
        """The rules as they are written, in the order of their numbers."""
        return read_rules(*self._sources)

    def score(self, lattice: Lattice) -> None:
        """Sets the lattice's marks too, in the order of `marks`, and the rules to blame."""
        self.matcher.run(lattice)


def _check_reach(entry: Entry, number: int, program: Program, tables: Tables) -> None:
    """Refuses a user's rule that would silently never do its work."""
    if number in program.lookups and entry.rule.name not in tables.rules:
        entry.rule.fail("no table was counted for a rule of that name")
    if mark := program.premature.get(number):
        advice = "certain rules run first" if entry.certain else "place it with `after=`"
        entry.rule.fail(f"it runs before any rule has set the mark {mark!r}; {advice}")
