"""From drafts to finished words: the likeliest of the tags and lemmas that are still possible."""

from collections import Counter
from collections.abc import Iterable

from ...common.cache import Cache
from ..corpus import Word
from . import dictionary
from .draft import Draft
from .tagsets import CACHE_SIZE, Tags

_ENDING = 3
# An alternative is dropped if the word is seen this often, and hardly ever with that tag.
_WELL_KNOWN = 30
_RARE_SHARE = 0.03
# A lemma is taken for a slip if a word this many times commoner has the same form and tag.
_OVERWHELMING = 20


class Ranking:
    """Counts from the words that are fully decided."""

    def __init__(self, words: Iterable[Draft]) -> None:
        self._by_form: Counter[tuple[str, str]] = Counter()
        self._by_lemma: Counter[str] = Counter()
        for word in words:
            if len(word.tags) == 1:
                (tag,) = word.tags
                self._by_form[word.form.lower(), tag] += 1
                self._by_lemma[word.lemmas.get(tag, word.lemma)] += 1
        self._by_ending = Counter((form[-_ENDING:], tag) for form, tag in self._by_form)
        self._by_tag = Counter(tag for _, tag in self._by_form)
        self._lemmas = Cache(self._likeliest_lemma, CACHE_SIZE)

    def finish(self, word: Draft) -> Word:
        tag, *others = self._ranked(word) if len(word.tags) > 1 else word.tags
        lemma = self._lemmas[word.form, tag, word.lemmas.get(tag, word.lemma)]
        return Word(word.form, tag, lemma, tuple(others))

    def _ranked(self, word: Draft) -> list[str]:
        form = word.form.lower()
        by_form = {tag: self._by_form[form, tag] for tag in word.tags}
        by_ending = {tag: self._by_ending[form[-_ENDING:], tag] for tag in word.tags}
        tags = _usual(by_form)
        # The ending speaks only for common words that the dictionary lacks.
        if tags == word.tags and not word.lemmas and form == word.form:
            tags = _usual(by_ending)
        return sorted(
            tags | word.tags & {word.best},
            key=lambda tag: (
                tag == word.best,
                by_form[tag],
                by_ending[tag],
                self._by_tag[tag],
                tag,
            ),
            reverse=True,
        )

    def _likeliest_lemma(self, word: tuple[str, str, str]) -> str:
        form, tag, given = word
        rivals = [one.lemma for one in dictionary.listed(form.lower()) if one.tag == tag]
        commonest = max(rivals, key=self._by_lemma.__getitem__, default=given)
        is_slip = self._by_lemma[commonest] >= _OVERWHELMING * max(1, self._by_lemma[given])
        return commonest if is_slip else given


def _usual(counts: dict[str, int]) -> Tags:
    total = sum(counts.values())
    least = _RARE_SHARE * total if total >= _WELL_KNOWN else 0
    return frozenset(tag for tag, count in counts.items() if count >= least) or frozenset(counts)
