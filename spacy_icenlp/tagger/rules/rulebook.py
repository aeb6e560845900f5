"""Which rules run, in what order, and with what options."""

from pathlib import Path
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source, read_source
from ...patterns.notation import RuleSet
from ...patterns.syntax import Condition, Rule
from .conditions import choose, fail

DATA = Path(__file__).parent / "data"
MAX_RULES = 0xFFFF

_RANGES = {"odds": (1.0, 10_000.0), "weight": (0.01, 2.0)}


class Entry(NamedTuple):
    """A rule with its options read."""

    rule: Rule
    certain: bool = False
    off: bool = False
    odds: float = 0.0
    weight: float = 0.0
    after: Condition | None = None


def shipped_sources() -> list[Source]:
    return [read_source(path) for path in sorted(DATA.glob("*.rules"))]


def read_rules(extra: Source | None, replacement: Source | None) -> list[Entry]:
    """The rules in the order they run: the certain ones first, and in each group a user's first."""
    sources = [replacement] if replacement else shipped_sources()
    rules = RuleSet([*sources, extra] if extra else sources).rules
    if len(rules) > MAX_RULES:
        raise InputError(rules[-1].source, rules[-1].line, f"there can be only {MAX_RULES} rules")
    entries: list[Entry] = []
    names: list[str] = []
    front = 0
    for entry in map(_read_options, rules):
        name = entry.rule.name
        if name in names:
            place = names.index(name)
            del entries[place], names[place]
        elif entry.off:
            choose(entry.rule.options[0], name, names, "earlier rule")
        elif extra and entry.rule.source == extra.name and not entry.after:
            place, front = front, front + 1
        else:
            place = len(entries)
        if entry.after:
            place = 1 + choose(entry.after, "|".join(entry.after.values), names, "earlier rule")
        entries.insert(place, entry)
        names.insert(place, name)
    return sorted(
        (entry for entry in entries if not entry.off), key=lambda entry: not entry.certain
    )


def _read_options(rule: Rule) -> Entry:
    entry = Entry(rule)
    for option in rule.options:
        value = "|".join(option.values)
        name = "!" * option.negated + (f"{option.key}=" if option.key else value)
        choose(option, name, ("certain", "off", "odds=", "weight=", "after="), "option")
        if option.key == "after":
            entry = entry._replace(after=option)
        elif option.key == "odds":
            entry = entry._replace(odds=_number(option, value))
        elif option.key == "weight":
            entry = entry._replace(weight=_number(option, value))
        else:
            entry = entry._replace(certain=True) if name == "certain" else entry._replace(off=True)
        if entry.certain and (entry.odds or entry.weight):
            fail(option, "a certain rule has no odds or weight")
    return entry


def _number(option: Condition, value: str) -> float:
    least, most = _RANGES[option.key]
    if not (value.replace(".", "", 1).isdecimal() and least <= float(value) <= most):
        fail(option, f"`{option.key}` is a number from {least:g} to {most:g}, not {value!r}")
    return float(value)
