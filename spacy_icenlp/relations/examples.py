"""Runs the examples under relation rules: `Lóan er fugl. => hypernym(lóa, fugl)`."""

import re
from collections.abc import Iterator

from spacy.language import Language

from .. import load
from ..common.errors import InputError
from ..common.textfile import Source
from ..common.words import word_forms
from ..patterns.examples import Outcome
from ..patterns.syntax import Rule
from .compiler import kind_of
from .engine import RelationRules
from .stored import get_relations, store

ARROW = "=>"
_RELATION = re.compile(r"([^\s(),]+)\(([^()]*)\)")


def check_file(source: Source | None, replace: bool) -> Outcome:
    """Runs the examples of a user's relation rules, or else of the shipped ones."""
    engine = RelationRules(*((source, None) if replace else (None, source)))
    rules = [rule for rule in engine.rules if not source or rule.source == source.name]
    if not any(rule.examples for rule in rules):
        return Outcome(rules, [])
    nlp = load()
    return Outcome(rules, [fault for rule in rules for fault in _faults(rule, engine, nlp)])


def _faults(rule: Rule, engine: RelationRules, nlp: Language) -> Iterator[InputError]:
    for example in () if rule.off else rule.examples:
        text, arrow, answer = example.rpartition(ARROW)
        named = _RELATION.findall(answer)
        if not arrow or not named or _RELATION.sub("", answer).strip(" ,"):
            cause = f"expected a sentence, {ARROW} and its relations, such as role(Anna, læknir)"
            yield InputError(rule.source, rule.line, f"the example of {rule.name}: {cause}")
            continue
        expected = {f"{kind}({_spaced(lemmas)})" for kind, lemmas in named if lemmas.strip()}
        # Of the rule's own kind, only what the rule finds counts.
        others = {kind for kind, _ in named} - {kind_of(rule)}
        doc = nlp(text.strip())
        pairs = engine.find_all(doc, word_forms(doc))
        store(doc, [pair for pair in pairs if pair.rule == rule.name or pair.kind in others])
        found = set(map(repr, get_relations(doc)))
        if found != expected:
            given = " ".join(sorted(found)) or "no relation"
            cause = f"the example of {rule.name} gives {text.strip()} {ARROW} {given}"
            yield InputError(rule.source, rule.line, cause)


def _spaced(lemmas: str) -> str:
    return ", ".join(" ".join(lemma.split()) for lemma in lemmas.split(","))
