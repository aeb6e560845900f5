"""One lemma for each word in all the corpora, where BÍN has several for a form."""

from collections import Counter
from collections.abc import Iterable

from ...common.cache import Cache
from . import dictionary
from .draft import Draft
from .tagsets import CACHE_SIZE

# A lemma is taken for a slip if a word this many times commoner has the same form and tag.
_OVERWHELMING = 20
# The corpora waver over these. Most are plural words that BÍN also lists under a singular.
_PREFERRED = frozenset({
    "lög", "föt", "samtök", "mistök", "upptök", "ósköp", "útgjöld", "vinnubrögð", "gleraugu",
    "systkini", "meiðsli", "alþingi", "þekktur", "samur",
})  # fmt: skip


class Lemmas:
    """Counts of the lemmas that people gave."""

    def __init__(self, words: Iterable[Draft]) -> None:
        self._counts: Counter[str] = Counter()
        self._by_form: Counter[tuple[str, str]] = Counter()
        for word in words:
            if len(word.tags) == 1 and word.is_lemma_checked:
                (tag,) = word.tags
                lemma = word.lemmas.get(tag, word.lemma)
                self._counts[lemma] += 1
                self._by_form[word.form.lower(), lemma] += 1
        self._choices = Cache(self._choose, CACHE_SIZE)

    def of(self, word: Draft, tag: str) -> str:
        return self._choices[
            word.form, tag, word.lemmas.get(tag, word.lemma), word.is_lemma_checked
        ]

    def _choose(self, word: tuple[str, str, str, bool]) -> str:
        form, tag, given, is_checked = word
        rivals = [one.lemma for one in dictionary.listed(form.lower()) if one.tag == tag]
        if preferred := _PREFERRED.intersection(rivals):
            return min(preferred)
        if not is_checked:
            given = max([given, *rivals], key=lambda lemma: self._by_form[form.lower(), lemma])
        commonest = max(rivals, key=self._counts.__getitem__, default=given)
        is_slip = self._counts[commonest] >= _OVERWHELMING * max(1, self._counts[given])
        return commonest if is_slip else given
