"""Puts the shipped and the users' grammar files and multiword lists together as one cascade."""

from collections.abc import Sequence as SequenceOf
from pathlib import Path
from typing import TypeVar

from ..common.errors import InputError
from ..common.textfile import Source, read_source
from ..patterns.notation import RuleSet
from ..patterns.syntax import Action, Condition, Pattern, Rule, Sequence, Test

DATA = Path(__file__).parent / "data"
GRAMMAR_FILES = ("words.rules", "phrases.rules", "functions.rules")
MULTIWORD_FILE = "multiwords.txt"
MULTIWORD_LABELS = ("MWE_AdvP", "MWE_AP", "MWE_CP", "MWE_PP")
MULTIWORD_FORMAT = 1

Value = TypeVar("Value")


class _Pinned(dict[str, Value]):
    """Definitions, of which those given at the start stay as they are."""

    def __init__(self, pinned: dict[str, Value]) -> None:
        super().__init__(pinned)
        self._pinned = pinned

    def __setitem__(self, name: str, value: Value) -> None:
        super().__setitem__(name, self._pinned.get(name, value))


class _RuleSetWithLists(RuleSet):
    """Reads files as if some lists had always had other words."""

    def __init__(self, sources: SequenceOf[Source], lists: dict[str, tuple[str, ...]]) -> None:
        super().__init__(())
        self.lists = _Pinned(lists)
        for source in sources:
            self._read(source)


def read_cascade(
    grammar: Source | None = None,
    extra_grammar: Source | None = None,
    multiwords: Source | None = None,
    extra_multiwords: Source | None = None,
) -> list[Rule]:
    """The rules in order. A list that `extra_grammar` defines again changes earlier rules too."""
    sources = [grammar] if grammar else [read_source(DATA / name) for name in GRAMMAR_FILES]
    lists = RuleSet([*sources, extra_grammar]).lists if extra_grammar else {}
    rules = _RuleSetWithLists([*sources, *filter(None, [extra_grammar])], lists).rules
    # Of two entries that are equally long the earlier wins, so the extra ones go first.
    entries = [*filter(None, [extra_multiwords]), multiwords or read_source(DATA / MULTIWORD_FILE)]
    return _place([_multiword_rule(entries), *rules])


def _place(rules: list[Rule]) -> list[Rule]:
    """A rule replaces an earlier one of its name, or goes `before=` or `after=` one, or last."""
    cascade: list[Rule] = []
    for rule in rules:
        names = [placed.name for placed in cascade]
        position = len(cascade)
        if rule.name in names:
            position = names.index(rule.name)
            del cascade[position], names[position]
        for option in rule.options:
            if option.key not in ("before", "after") or option.negated or len(option.values) > 1:
                cause = "a rule's options are before=NAME and after=NAME"
                raise InputError(option.source, option.line, cause)
            if option.values[0] not in names:
                cause = f"there is no earlier rule named {option.values[0]}"
                raise InputError(option.source, option.line, cause)
            position = names.index(option.values[0]) + (option.key == "after")
        cascade.insert(position, rule)
    return cascade


def _multiword_rule(sources: SequenceOf[Source]) -> Rule:
    patterns = [
        _multiword(fields, source.name, number)
        for source in sources
        for number, line in enumerate(source.text.split("\n"), 1)
        if (fields := line.partition("#")[0].split())
        and fields != ["format", str(MULTIWORD_FORMAT)]
    ]
    return Rule("multiwords", (), tuple(patterns), (), sources[0].name, 1)


def _multiword(fields: list[str], source: str, line: int) -> Pattern:
    label, *words = fields
    if label == "format":
        raise InputError(source, line, f"this release reads only format {MULTIWORD_FORMAT}")
    if label not in MULTIWORD_LABELS or not words:
        cause = f"expected one of {', '.join(MULTIWORD_LABELS)} and then the words, found {label!r}"
        raise InputError(source, line, cause)
    *before, last = (_word_test(word, source, line) for word in words)
    return Action(label, (), Sequence((*before, Action("head", (), last, line))), line)


def _word_test(field: str, source: str, line: int) -> Test:
    """`út|inn`, with any features that the tag must have or lack: `að/conj/!infmarker`."""
    words, *features = field.split("/")
    conditions = [Condition("word", tuple(words.split("|")), False, line, source)]
    for feature in features:
        values = tuple(feature.removeprefix("!").split("|"))
        conditions.append(Condition("", values, feature.startswith("!"), line, source))
    return Test(tuple(conditions))
