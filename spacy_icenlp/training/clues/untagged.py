"""Untagged text, labelled as far as the words' own forms decide."""

from collections.abc import Iterable, Iterator

from ...lattice import Lattice
from ...morphy.analyzer import Analyzer
from ...tagger.rules import RuleTagger
from ...tagger.rules.tables import NO_TABLES
from ..corpus import Sentence, Word
from ..tagger.samples import word_maker

# A tag stays possible if the rules leave it this share without their tables.
_POSSIBLE = 0.1


def label(
    sentences: Iterable[list[str]], analyzer: Analyzer, government: bytes
) -> Iterator[Sentence]:
    """The tables choose each word's tag, but rule out no other: they must not teach themselves."""
    analysed = word_maker(analyzer)
    with_tables, without = RuleTagger(government), RuleTagger(NO_TABLES.to_bytes())
    for forms in sentences:
        lattice = Lattice(map(analysed, forms))
        without.score(lattice)
        shares = iter(lattice.shares[:])
        with_tables.score(lattice)
        words = []
        for form, word, place in zip(forms, lattice.words, lattice.best, strict=True):
            each = word.profile
            chosen = each.tags[place]
            others = [tag for tag in each.tags if next(shares) > _POSSIBLE and tag != chosen]
            words.append(Word(form, chosen, each.lemmas[place], tuple(others)))
        yield words
