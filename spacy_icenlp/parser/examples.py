"""Runs the examples under a grammar's rules."""

from collections.abc import Iterable, Iterator

from ..common.errors import InputError
from ..formats.brackets import Bracket, Bracketed, parse_brackets, write_brackets
from ..patterns.syntax import Rule
from .engine import Parser
from .labels import FUNCTIONS_KEY, PHRASES_KEY


def parse_sentence(parser: Parser, words: list[str], tags: list[str]) -> Bracketed:
    prepared = [parser.word(word, tag) for word, tag in zip(words, tags, strict=True)]
    found = parser.parse(prepared, [list(range(len(words)))])
    groups: dict[str, list[Bracket]] = {PHRASES_KEY: [], FUNCTIONS_KEY: []}
    for number, start, end, _, _ in zip(*[iter(found)] * 5, strict=True):
        label = parser.labels[number]
        groups.get(label.group, []).append(Bracket(label.full, start, end))
    return Bracketed(words, tags, groups[PHRASES_KEY], groups[FUNCTIONS_KEY])


def failing_examples(parser: Parser, rules: Iterable[Rule]) -> Iterator[InputError]:
    """An error for each example that the whole cascade brackets in another way."""
    for rule in rules:
        for example in rule.examples:
            expected = parse_brackets(example, rule.source, rule.line)
            found = parse_sentence(parser, expected.words, expected.tags)
            if (found.phrases, found.functions) != (expected.phrases, expected.functions):
                text = write_brackets(found, closing_labels=False)
                yield InputError(rule.source, rule.line, f"the example of {rule.name} gives {text}")
