"""From drafts to finished words: the best guess among the tags that are still possible."""

from collections import Counter
from collections.abc import Iterable

from ..corpus import Word
from .draft import Draft

_ENDING = 3
# An alternative is dropped if the word is seen this often, and hardly ever with that tag.
_WELL_KNOWN = 30
_RARE_SHARE = 0.03


class Ranking:
    """Counts from the words that are fully decided."""

    def __init__(self, words: Iterable[Draft]) -> None:
        self._by_form = Counter(
            (word.form.lower(), *word.tags) for word in words if len(word.tags) == 1
        )
        self._by_ending: Counter[tuple[str, str]] = Counter()
        self._by_tag: Counter[str] = Counter()
        for form, tag in self._by_form:
            self._by_ending[form[-_ENDING:], tag] += 1
            self._by_tag[tag] += 1

    def finish(self, word: Draft) -> Word:
        tag, *others = self._ranked(word) if len(word.tags) > 1 else word.tags
        return Word(word.form, tag, word.lemmas.get(tag, word.lemma), tuple(others))

    def _ranked(self, word: Draft) -> list[str]:
        form = word.form.lower()
        counts = {
            tag: (
                self._by_form[form, tag],
                self._by_ending[form[-_ENDING:], tag],
                self._by_tag[tag],
            )
            for tag in word.tags
        }
        tags = sorted(sorted(counts), key=lambda tag: (tag == word.best, counts[tag]), reverse=True)
        # The ending speaks only for words that the dictionary does not.
        for level in (0,) if word.lemmas or form != word.form else (0, 1):
            total = sum(count[level] for count in counts.values())
            if total >= _WELL_KNOWN:
                usual = [
                    tag
                    for tag in tags
                    if tag == word.best or counts[tag][level] >= _RARE_SHARE * total
                ]
                return usual or tags
        return tags
