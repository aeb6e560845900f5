"""The order of the lemmas that share a form and a tag."""

from collections import Counter

from .bin import core_lemmas, is_plural_only
from .guessers import Weights
from .lexicon import lemma_key

# The corpora's lemmas are from old texts or from a program, so their counts are not the last word.
_UNCOUNTED = 2.0
# Outside its core, BÍN has rare and old twins of common words, as "stráki" beside "strákur".
_OUTSIDE_CORE = 0.15
# A word that has only a plural spends all its uses on it.
_PLURAL_ONLY = 1.5
# Nouns of action. BÍN lists many under the plural too, though the singular is the same word.
_ACTION_PLURALS = ("ingar", "anir")
_LAST_RESORT = 1e-6


def rank_lemmas(form: str, weights: Weights, counts: Weights, expected: Weights) -> None:
    """Share each tag's weight anew among its lemmas, by corpus counts and by expected use."""
    by_tag: dict[str, list[str]] = {}
    for tag, lemma in expected:
        # The lemmas of other classes follow the corpora's conventions.
        if tag[0] in "nls":
            by_tag.setdefault(tag, []).append(lemma)
    rivals = {tag: lemmas for tag, lemmas in by_tag.items() if len(lemmas) > 1}
    core = core_lemmas(form) if rivals else set()
    # What the corpora call a form in one case, they would call it in another.
    seen: Counter[str] = Counter()
    for (tag, lemma), count in counts.items():
        seen[lemma_key(lemma, tag)] += round(count)
    for tag, lemmas in rivals.items():
        scores = {}
        for lemma in lemmas:
            # A neuter participle is spelt as the supine, and many verbs have no other participle.
            use = tag == "sþghen" and expected.get(("ssg", lemma)) or expected[tag, lemma]
            use *= 1 if lemma in core else _OUTSIDE_CORE
            if tag[0] + tag[2] == "nf" and is_plural_only(lemma, tag[1]):
                is_action = tag[1] == "v" and lemma.endswith(_ACTION_PLURALS)
                use *= _LAST_RESORT if is_action else _PLURAL_ONLY
            scores[tag, lemma] = (seen[lemma_key(lemma, tag)] + _UNCOUNTED) * use**0.5
        scale = sum(map(weights.__getitem__, scores)) / sum(scores.values())
        weights.update({reading: score * scale for reading, score in scores.items()})
