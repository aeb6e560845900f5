"""The keys that a `[test]` may have in any kind of rule file."""

from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from typing import NoReturn

from ..common.errors import InputError
from ..tagset import read_tag
from .format_1 import GRAMMAR
from .shapes import SHAPES
from .syntax import Condition

KEYS = ("word", "lemma", "tag", "ends", "lemma-ends", "shape", "mark", "agree", "agree-previous")
AGREEING = ("case", "number", "gender", "person")

# A hint lists all the names if there are no more than these.
_FEW_NAMES = 16


def fail(condition: Condition, cause: str) -> NoReturn:
    raise InputError(condition.source, condition.line, cause)


def choose(condition: Condition, value: str, known: Iterable[str], what: str) -> int:
    """The place of `value` among the `known` names; an error with a hint if it has none."""
    names = list(known)
    if value not in names:
        close = get_close_matches(value, names, 1) or (names if len(names) <= _FEW_NAMES else [])
        hint = f"; try {', '.join(close)}" if close else ""
        fail(condition, f"there is no {what} {value!r}{hint}")
    return names.index(value)


def checked(condition: Condition, own_keys: Iterable[str]) -> Condition:
    """A condition with a key, its values checked and in the one spelling that the engines read."""
    key, values = condition.key, condition.values
    if key in GRAMMAR.keys:
        fail(condition, f"write `{GRAMMAR.keys[key]}=`; `{key}=` is for grammars of format 1")
    choose(condition, key, (*KEYS, *own_keys), "key")
    if key in ("word", "lemma", "ends", "lemma-ends"):
        values = tuple(map(str.lower, values))
    elif key == "tag":
        values = tuple(
            read_tag(tag) or fail(condition, f"there is no tag {tag!r}") for tag in values
        )
    elif key == "shape":
        for value in values:
            choose(condition, value, SHAPES, "shape")
    elif key in ("agree", "agree-previous"):
        if key == "agree" and condition.negated:
            fail(condition, "`agree=` cannot be negated")
        for value in values:
            choose(condition, value, (*AGREEING, "all"), "agreement in")
        values = AGREEING if "all" in values else values
    return condition if values == condition.values else replace(condition, values=values)
