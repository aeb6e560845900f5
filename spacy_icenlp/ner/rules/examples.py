"""Runs the examples under entity rules: plain text, with entities in IceNER's brackets."""

import re
from collections.abc import Iterator

from spacy.language import Language

from ... import load
from ...common.errors import InputError
from ...common.textfile import Source
from ...common.words import word_forms
from ...patterns.examples import Outcome
from ...patterns.syntax import Rule
from ..matches import Match
from . import EntityRules

_BRACKET = re.compile(r"\[([^\[\]]+) (\w+)\]")


def check_file(source: Source | None, replace: bool) -> Outcome:
    """Runs the examples of a user's entity rules, or else of the shipped ones."""
    engine = EntityRules(*((source, None) if replace else (None, source)))
    rules = [rule for rule in engine.rules if not source or rule.source == source.name]
    nlp = load(disable=["icenlp_parser"])
    return Outcome(rules, [fault for rule in rules for fault in _faults(rule, engine, nlp)])


def _faults(rule: Rule, engine: EntityRules, nlp: Language) -> Iterator[InputError]:
    for example in () if rule.off else rule.examples:
        doc = nlp(_BRACKET.sub(r"\1", example))
        named = {label for _, label in _BRACKET.findall(example)}
        shown: list[Match] = []
        for match in engine.find(doc, word_forms(doc)):
            # A clue counts only in an example that has its label.
            counts = match.label.isupper() or match.label in named
            if counts and (not shown or match.start >= shown[-1].end):
                shown.append(match)
        text = doc.text
        for start, end, label in reversed(shown):
            span = doc[start:end]
            text = f"{text[: span.start_char]}[{span.text} {label}]{text[span.end_char :]}"
        if text != example:
            yield InputError(rule.source, rule.line, f"the example of {rule.name} gives {text}")
