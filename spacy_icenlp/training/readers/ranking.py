"""From drafts to finished words: the likeliest of the tags and lemmas that are still possible."""

from collections import Counter
from collections.abc import Sequence

from ..corpus import Word
from .draft import Draft
from .lemmas import Lemmas
from .tagsets import Tags

_ENDING = 3
# An alternative is dropped if the word is seen this often, and hardly ever with that tag.
_WELL_KNOWN = 30
_RARE_SHARE = 0.03


class Ranking:
    """Counts from the words that are fully decided."""

    def __init__(self, words: Sequence[Draft]) -> None:
        self._by_form: Counter[tuple[str, str]] = Counter()
        for word in words:
            if len(word.tags) == 1:
                (tag,) = word.tags
                self._by_form[word.form.lower(), tag] += 1
        self._by_ending = Counter((form[-_ENDING:], tag) for form, tag in self._by_form)
        self._by_tag = Counter(tag for _, tag in self._by_form)
        self._lemmas = Lemmas(words)

    def finish(self, word: Draft) -> Word:
        tag, *others = self._ranked(word) if len(word.tags) > 1 else word.tags
        lemma = self._lemmas.of(word, tag)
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


def _usual(counts: dict[str, int]) -> Tags:
    total = sum(counts.values())
    least = _RARE_SHARE * total if total >= _WELL_KNOWN else 0
    return frozenset(tag for tag, count in counts.items() if count >= least) or frozenset(counts)
