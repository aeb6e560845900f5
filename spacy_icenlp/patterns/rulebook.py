"""Puts a user's rule file together with others: which rules run, and in what order."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ..common.textfile import Source
from .format_1 import Dialect
from .notation import RuleSet
from .syntax import Rule, option_name
from .vocabulary import choose

_PLACEMENT = ("before=", "after=", "first", "last", "off")


def read_rules(
    base: Sequence[Source], extra: Source | None, dialect: Dialect | None = None
) -> list[Rule]:
    """The rules as they are written. A list that `extra` defines again changes `base` too."""
    if extra is None:
        return RuleSet(base, dialect).rules
    draft = RuleSet([*base, extra], dialect)
    if dialect and draft.format == 1:
        final = draft.lists if dialect.lists_reach_back else {}
    else:
        final = {name: draft.lists[name] for name in draft.last_defined}
    rules = RuleSet([*base, extra], dialect, final).rules if final else draft.rules
    return [
        replace(rule, runs_first=rule.format == 1 and bool(dialect and dialect.runs_first))
        if rule.source == extra.name
        else rule
        for rule in rules
    ]


def place_rules(rules: Sequence[Rule], own_options: Collection[str] = ()) -> list[Rule]:
    """The rules in the order they run. One that is switched off stays, with `off` set.

    Each keeps only the options in `own_options`, which its kind of file gives a meaning.
    """
    placed: list[Rule] = []
    names: list[str] = []
    front = 0
    for rule in rules:
        for option in rule.options:
            choose(option, option_name(option), (*own_options, *_PLACEMENT), "option")
        place = names.index(rule.name) if rule.name in names else None
        if rule.off:
            place = choose(rule.options[0], rule.name, names, "earlier rule")
            placed[place] = replace(placed[place], off=True)
            continue
        if place is not None:
            del placed[place], names[place]
        is_first = place is None and rule.runs_first
        for option in rule.options:
            name = option_name(option)
            if name in ("before=", "after="):
                other = choose(option, "|".join(option.values), names, "earlier rule")
                place, is_first = other + (name == "after="), False
            elif name in ("first", "last"):
                place, is_first = None, name == "first"
        if is_first:
            place, front = front, front + 1
        place = len(placed) if place is None else place
        options = tuple(option for option in rule.options if option_name(option) in own_options)
        placed.insert(place, replace(rule, options=options))
        names.insert(place, rule.name)
    return placed
