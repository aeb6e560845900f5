"""The entity rules, which run on the parser's cascade."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from spacy.tokens import Doc

from ...common.textfile import Source, read_source
from ...common.words import sentence_indexes
from ...parser.component import prepared_words
from ...parser.engine import Parser, Word
from ...parser.labels import PHRASES_KEY
from ...patterns.lists import shared_lists
from ...patterns.rulebook import place_rules, read_rules
from ...patterns.syntax import Rule
from ..matches import Match

DATA = Path(__file__).parent
CLUES_FILE = DATA / "clues.rules"


def read_entity_rules(rules: Source | None, extra_rules: Source | None) -> list[Rule]:
    """The rules in the order they run. Clues come last, so that they hide no word from a rule."""
    clues = read_source(CLUES_FILE)
    sets, *shipped = map(read_source, sorted(DATA.glob("[0-9]*.rules")))
    base = [shared_lists(), sets, *([rules] if rules else shipped), clues]
    read = read_rules(base, extra_rules)
    clue_names = {rule.name for rule in read if rule.source == clues.name}
    return sorted(place_rules(read), key=lambda rule: rule.name in clue_names)


class EntityRules:
    def __init__(self, rules: Source | None = None, extra_rules: Source | None = None) -> None:
        self.rules = read_entity_rules(rules, extra_rules)
        self._parser = Parser(self.rules, {})
        self.word = self._parser.word
        # A hidden group has no label here.
        self._labels = [name * (group == PHRASES_KEY) for name, _, group in self._parser.labels]
        self.labels = tuple(sorted(set(filter(None, self._labels))))

    def find(self, doc: Doc, forms: Sequence[str]) -> list[Match]:
        """Entities, whose labels are all capitals, and clues. In order, outer before inner."""
        return self.match(prepared_words(self._parser, doc, forms), sentence_indexes(doc, forms))

    def match(self, words: list[Word], sentences: Iterable[list[int]]) -> list[Match]:
        """The same, for words that `word` has prepared."""
        found, labels = self._parser.parse(words, sentences), self._labels
        return [
            Match(found[at + 1], found[at + 2], labels[found[at]])
            for at in range(0, len(found), 5)
            if labels[found[at]]
        ]
