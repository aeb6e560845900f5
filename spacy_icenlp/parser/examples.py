"""Runs the examples under a grammar's rules."""

import json
from collections.abc import Iterable, Iterator

from .. import PIPELINE_DIR
from ..common.brackets import Bracket, Bracketed, parse_brackets, write_brackets
from ..common.errors import InputError
from ..common.textfile import Source
from ..patterns.examples import Outcome
from ..patterns.syntax import Rule
from .component import FRAMES_FILE
from .engine import Parser
from .grammar import MULTIWORD_RULE, read_cascade
from .labels import FUNCTIONS_KEY, PHRASES_KEY


def check_file(source: Source | None, replace: bool) -> Outcome:
    """Runs the examples of a user's grammar, or else of the shipped one."""
    cascade = read_cascade(*((source, None) if replace else (None, source)))
    frames = json.loads((PIPELINE_DIR / "icenlp_parser" / FRAMES_FILE).read_bytes())["verbs"]
    rules = [
        rule
        for rule in cascade
        if (rule.source == source.name if source else rule.name != MULTIWORD_RULE)
    ]
    return Outcome(rules, list(failing_examples(Parser(cascade, frames), rules)))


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
        for example in () if rule.off else rule.examples:
            expected = parse_brackets(example, rule.source, rule.line)
            found = parse_sentence(parser, expected.words, expected.tags)
            if (found.phrases, found.functions) != (expected.phrases, expected.functions):
                text = write_brackets(found, closing_labels=False)
                yield InputError(rule.source, rule.line, f"the example of {rule.name} gives {text}")
