"""Untagged text, labelled as far as the words' own forms decide."""

from collections.abc import Iterable, Iterator
from functools import cache

from ...morphy.analyzer import Analyzer
from ...tagger.rules import RuleTagger
from ...tagger.rules.tables import NO_TABLES
from ..corpus import Sentence, Word
from ..tagger.samples import profiler

# A tag stays possible if the rules leave it this share without their tables.
_POSSIBLE = 0.1


def label(
    sentences: Iterable[list[str]], analyzer: Analyzer, government: bytes
) -> Iterator[Sentence]:
    """The tables choose each word's tag, but rule out no other: they must not teach themselves."""
    profile = profiler(analyzer)
    with_tables, without = RuleTagger(government), RuleTagger(NO_TABLES.to_bytes())
    for_choosing = cache(lambda form: with_tables.prepare(profile(form)))
    for_doubting = cache(lambda form: without.prepare(profile(form)))
    for forms in sentences:
        best = with_tables.run(list(map(for_choosing, forms))).best
        shares = iter(without.run(list(map(for_doubting, forms))).shares)
        words = []
        for form, place in zip(forms, best, strict=True):
            each = profile(form)
            chosen = each.tags[place]
            others = [tag for tag in each.tags if next(shares) > _POSSIBLE and tag != chosen]
            words.append(Word(form, chosen, each.lemmas[place], tuple(others)))
        yield words
