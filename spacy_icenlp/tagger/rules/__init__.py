"""IceTagger: rules that remove a word's unfitting tags. docs/notation.md describes them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NoReturn

from ...common.errors import InputError
from ...common.textfile import Source
from ...lattice import Lattice
from .compiler import Compiler
from .conditions import MARKS
from .matcher import Matcher
from .program import Program
from .rulebook import Entry, read_rules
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
        self.matcher = Matcher(program, tables, label_numbers(tables, compiler.label_kinds))

    def score(self, lattice: Lattice) -> None:
        """Sets the lattice's marks too, in the order of `marks`, and the rules to blame."""
        self.matcher.run(lattice)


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
