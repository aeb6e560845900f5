"""Which rules the tagger runs, and what their options mean."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source, read_source
from ...patterns import format_1, rulebook
from ...patterns.lists import shared_lists
from ...patterns.syntax import Condition, Rule
from ...patterns.vocabulary import fail

DATA = Path(__file__).parent / "data"
MAX_RULES = 0xFFFF

_OPTIONS = ("certain", "odds=", "weight=")
_RANGES = {"odds": (1.0, 10_000.0), "weight": (0.01, 2.0)}


class Entry(NamedTuple):
    """A rule with its options read."""

    rule: Rule
    certain: bool = False
    odds: float = 0.0
    weight: float = 0.0

    def strength(self, looks_up: bool) -> float:
        """A table's weight or a rule's odds; 0 for a rule that removes tags outright."""
        if (self.odds or self.certain) if looks_up else self.weight:
            self.rule.fail("a LOOKUP takes a `weight`; other actions take `odds` or `certain`")
        return (self.weight or 1.0) if looks_up else self.odds


def shipped_sources() -> list[Source]:
    """The shared lists, and then the rule files."""
    return [shared_lists(), *map(read_source, sorted(DATA.glob("*.rules")))]


def read_rules(
    extra: Source | None, replacement: Source | None, base: Sequence[Source] | None = None
) -> list[Entry]:
    """The rules in the order they run, the certain ones first. `base` is as `shipped_sources`."""
    lists, *sources = base or shipped_sources()
    rules = rulebook.read_rules(
        [lists, *([replacement] if replacement else sources)], extra, format_1.TAGGER
    )
    if len(rules) > MAX_RULES:
        raise InputError(rules[-1].source, rules[-1].line, f"there can be only {MAX_RULES} rules")
    entries = [
        _read_options(rule) for rule in rulebook.place_rules(rules, _OPTIONS) if not rule.off
    ]
    return sorted(entries, key=lambda entry: not entry.certain)


def _read_options(rule: Rule) -> Entry:
    entry = Entry(rule)
    for option in rule.options:
        if option.key == "odds":
            entry = entry._replace(odds=_number(option))
        elif option.key == "weight":
            entry = entry._replace(weight=_number(option))
        else:
            entry = entry._replace(certain=True)
        if entry.certain and (entry.odds or entry.weight):
            fail(option, "a certain rule has no odds or weight")
    return entry


def _number(option: Condition) -> float:
    least, most = _RANGES[option.key]
    value = "|".join(option.values)
    if not (value.replace(".", "", 1).isdecimal() and least <= float(value) <= most):
        fail(option, f"`{option.key}` is a number from {least:g} to {most:g}, not {value!r}")
    return float(value)
