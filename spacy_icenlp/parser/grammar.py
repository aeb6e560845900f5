"""Puts the shipped and the users' grammar files and multiword lists together as one cascade."""

from collections.abc import Sequence as SequenceOf
from pathlib import Path

from ..common.errors import InputError
from ..common.textfile import Source, read_source
from ..patterns import format_1
from ..patterns.lists import shared_lists
from ..patterns.precompiled import read_precompiled
from ..patterns.rulebook import place_rules, read_rules
from ..patterns.syntax import Action, Condition, Pattern, Rule, Sequence, Test
from .automaton import Tables, compile_tables

DATA = Path(__file__).parent / "data"
GRAMMAR_FILES = ("words.rules", "phrases.rules", "functions.rules")
MULTIWORD_FILE = "multiwords.txt"
MULTIWORD_LABELS = ("MWE_AdvP", "MWE_AP", "MWE_CP", "MWE_PP")
MULTIWORD_RULE = "multiwords"
MULTIWORD_FORMAT = 1


def shipped_grammar() -> list[Source]:
    """The shared lists, the grammar's files and the multiword list."""
    names = *GRAMMAR_FILES, MULTIWORD_FILE
    return [shared_lists(), *(read_source(DATA / name) for name in names)]


def cascade_tables(*users_files: Source | None) -> Tables:
    """For the arguments of `read_cascade`."""
    fields = None if any(users_files) else read_precompiled("grammar", shipped_grammar())
    return Tables._make(fields) if fields else compile_tables(read_cascade(*users_files))


def read_cascade(
    grammar: Source | None = None,
    extra_grammar: Source | None = None,
    multiwords: Source | None = None,
    extra_multiwords: Source | None = None,
) -> list[Rule]:
    """The rules in the order they run."""
    lists, *shipped, shipped_multiwords = shipped_grammar()
    sources = [grammar] if grammar else shipped
    rules = read_rules([lists, *sources], extra_grammar, format_1.GRAMMAR)
    # Of two entries that are equally long the earlier wins, so the extra ones go first.
    entries = [*filter(None, [extra_multiwords]), multiwords or shipped_multiwords]
    return place_rules([_multiword_rule(entries), *rules])


def _multiword_rule(sources: SequenceOf[Source]) -> Rule:
    patterns = [
        _multiword(fields, source.name, number)
        for source in sources
        for number, line in enumerate(source.text.split("\n"), 1)
        if (fields := line.partition("#")[0].split())
        and fields != ["format", str(MULTIWORD_FORMAT)]
    ]
    return Rule(MULTIWORD_RULE, (), tuple(patterns), (), sources[0].name, 1)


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
