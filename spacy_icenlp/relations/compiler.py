"""Reads relation rules, and turns them into rules for the parser's cascade."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ..common.textfile import Source, read_source
from ..parser.actions import NOTE
from ..patterns import syntax
from ..patterns.lists import shared_lists
from ..patterns.rulebook import place_rules, read_rules
from ..patterns.syntax import Action, Choice, Condition, Pattern, Repeat, Rule, Test
from ..patterns.vocabulary import fail
from ..tagset.glossary import FUNCTIONS, PHRASES
from .names import NAME_MARKS
from .phrases import PARSE_MARKS

DATA = Path(__file__).parent / "rules"
# These make the names, phrases and lists, and stay when a user's file replaces the rest.
_KEPT = "0*.rules"

# The marks that words have before any rule runs.
GIVEN_MARKS = (*PARSE_MARKS, *NAME_MARKS)
FIRST, SECOND, MEMBER, NAME = NOTES = ("first", "second", "member", "name")
_GRAMMAR_ACTIONS = ("as", "head", "form")


def read_relation_rules(rules: Source | None, extra_rules: Source | None) -> list[Rule]:
    """The rules in the order they run."""
    shipped = map(read_source, sorted(DATA.glob(_KEPT if rules else "*.rules")))
    base = [shared_lists(), *shipped, *filter(None, [rules])]
    placed = place_rules(read_rules(base, extra_rules), ["kind="])
    own = {source.name for source in (rules, extra_rules) if source}
    return [_silenced(rule) if rules and rule.source not in own else rule for rule in placed]


def _silenced(rule: Rule) -> Rule:
    """A shipped rule that still makes its lists, and finds no relation."""
    return replace(rule, off=True) if _has_sides(rule) else replace(rule, options=())


def _has_sides(rule: Rule) -> bool:
    return any(isinstance(part, Action) and part.name == FIRST for part in _parts(rule))


def kind_of(rule: Rule) -> str:
    """Empty for a rule that only prepares the way for others."""
    kinds = [value for option in rule.options for value in option.values]
    if len(kinds) > 1:
        fail(rule.options[-1], f"rule {rule.name} may have only one kind")
    return "".join(kinds)


def for_cascade(rules: Sequence[Rule]) -> list[Rule]:
    """The same rules, with each of the `NOTES` labelled with its name and its rule's index."""
    made = {part.name for rule in rules for part in _parts(rule) if isinstance(part, Action)}
    for rule in rules:
        _check_actions(rule)
        _check_labels(rule, made)
    noting = [
        replace(rule, patterns=tuple(_with_notes(each, index) for each in rule.patterns))
        for index, rule in enumerate(rules)
    ]
    # A rule that is off still defines its marks.
    marking = Action("as", (Condition("mark", GIVEN_MARKS, False, 0, ""),), Test(()), 0)
    return [Rule("", (), (marking,), (), "", 0, off=True), *noting]


def tested_marks(rules: Sequence[Rule]) -> set[str]:
    """Those of the `GIVEN_MARKS` that some rule asks about."""
    return {
        value
        for rule in rules
        for condition in _conditions(rule)
        if condition.key == "mark"
        for value in condition.values
    }.intersection(GIVEN_MARKS)


def read_note(label: str) -> tuple[str, int]:
    name, index = label.split()
    return name, int(index)


def _with_notes(pattern: Pattern, index: int) -> Pattern:
    match pattern:
        case syntax.Sequence(items):
            return syntax.Sequence(tuple(_with_notes(item, index) for item in items))
        case Choice(options):
            return Choice(tuple(_with_notes(option, index) for option in options))
        case Action(name, _, item, line) if name in NOTES:
            label = Condition("", (f"{name} {index}",), False, line, "")
            return Action(NOTE, (label,), _with_notes(item, index), line)
        case Action() | Repeat():
            return replace(pattern, item=_with_notes(pattern.item, index))
    return pattern


def _parts(rule: Rule) -> Iterator[Pattern]:
    for pattern in rule.patterns:
        yield from _walk(pattern)


def _conditions(rule: Rule) -> Iterator[Condition]:
    for part in _parts(rule):
        if isinstance(part, Test):
            yield from part.conditions


def _walk(pattern: Pattern) -> Iterator[Pattern]:
    """A pattern and all its parts, each once: sets within sets can double its size at each step."""
    waiting, seen = [pattern], set()
    while waiting:
        part = waiting.pop()
        if id(part) in seen:
            continue
        seen.add(id(part))
        yield part
        match part:
            case syntax.Sequence(inner) | Choice(inner):
                waiting += inner
            case Action() | Repeat():
                waiting.append(part.item)


def _check_actions(rule: Rule) -> None:
    for pattern in rule.patterns:
        actions = [part for part in _walk(pattern) if isinstance(part, Action)]
        for action in actions:
            if action.name in NOTES and action.arguments:
                rule.fail(f"`{action.name}` takes no arguments", action.line)
            if action.name not in (*NOTES, *_GRAMMAR_ACTIONS) and not action.name[0].isupper():
                known = ", ".join((*NOTES, *_GRAMMAR_ACTIONS))
                rule.fail(f"expected a label or one of {known}, found {action.name!r}", action.line)
        notes = {action.name for action in actions} & {FIRST, SECOND, MEMBER}
        line = min((action.line for action in actions), default=rule.line)
        if not kind_of(rule) and notes - {MEMBER}:
            rule.fail("say what relation it finds, with `kind=` after its name")
        if kind_of(rule) and notes != {MEMBER} and not notes >= {FIRST, SECOND}:
            cause = "a relation needs both {first: …} and {second: …}, or else {member: …}"
            rule.fail(cause, line)


def _check_labels(rule: Rule, made: set[str]) -> None:
    """The grammar's other labels would never match."""
    for condition in _conditions(rule):
        for value in () if condition.key else condition.values:
            label = value.rstrip("<>")
            if label not in made and (label in PHRASES or label in FUNCTIONS):
                fail(condition, f"relation rules see no {value}: only NP, AP and bare words")
