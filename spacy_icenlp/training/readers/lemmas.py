"""One lemma for each word in all the corpora, where BÍN has several for a form."""

from collections import Counter
from collections.abc import Iterable

from ...common.cache import Cache
from ...morphy.bin import compound_head
from ...morphy.guessers import as_name
from ...morphy.lexicon import PARADIGM_PARTS, WORD_CLASSES, lemma_key
from ...morphy.names import is_name
from . import dictionary
from .draft import Draft
from .tagsets import CACHE_SIZE

# A lemma is taken for a slip if a word this many times commoner has the same form and tag.
_OVERWHELMING = 20
# The corpora waver over these and their compounds. Most are plural words that BÍN also lists under
# a singular.
_PREFERRED = (
    "lög", "föt", "samtök", "mistök", "upptök", "ósköp", "útgjöld", "vinnubrögð", "gleraugu",
    "systkini", "meiðsli", "alþingi", "þekktur", "samur", "vondur",
)  # fmt: skip


class Lemmas:
    """Counts of the lemmas that people gave, and of those that a form leaves in no doubt."""

    def __init__(self, words: Iterable[Draft]) -> None:
        given = Counter(
            (word.form, tag, word.lemmas.get(tag, word.lemma), word.is_lemma_checked)
            for word in words
            if len(word.tags) == 1
            for tag in word.tags
        )
        self._counts: Counter[tuple[str, int]] = Counter()
        self._by_form: Counter[tuple[str, str, str]] = Counter()
        for (form, tag, lemma, is_checked), count in given.items():
            if is_checked:
                self._by_form[form.lower(), WORD_CLASSES[tag], lemma] += count
            if is_checked or _rivals(form, tag) == [lemma]:
                self._counts[_part(lemma, tag)] += count
        self._bare_names = {form for form, tag, *_ in given if is_name(tag) and tag[3] != "e"}
        self._choices = Cache(self._choose, CACHE_SIZE)

    def of(self, word: Draft, tag: str) -> str:
        return self._choices[
            word.form, tag, word.lemmas.get(tag, word.lemma), word.is_lemma_checked
        ]

    def _choose(self, word: tuple[str, str, str, bool]) -> str:
        form, tag, given, is_checked = word
        if given == form and self._is_genitive_of_name(form, tag):
            return form[:-1]
        rivals = _rivals(form, tag)
        if preferred := [lemma for lemma in rivals if lemma.lower().endswith(_PREFERRED)]:
            return min(preferred)
        head = "" if rivals or is_checked and is_name(tag) else compound_head(form.lower())
        if head and (preferred := [lemma for lemma in _rivals(head, tag) if lemma in _PREFERRED]):
            return form[: -len(head)].lower() + min(preferred)

        def count(lemma: str) -> int:
            return self._counts[_part(lemma, tag)]

        if not is_checked:
            given = max(
                [given, *rivals],
                key=lambda lemma: (
                    self._by_form[form.lower(), WORD_CLASSES[tag], lemma],
                    count(lemma),
                    lemma in rivals,
                ),
            )
        commonest = max(rivals, key=count, default=given)
        return commonest if count(commonest) >= _OVERWHELMING * max(1, count(given)) else given

    def _is_genitive_of_name(self, form: str, tag: str) -> bool:
        """As "Trumps" is, where BÍN knows no better lemma. "Williams" is a name of its own."""
        names = self._bare_names
        if not (is_name(tag) and form.endswith("s") and form not in names and form[:-1] in names):
            return False
        return set(_rivals(form, tag)) <= {form}


def _part(lemma: str, tag: str) -> tuple[str, int]:
    """The verb "eiga" says nothing of the noun, nor "hefur" of "hefst"."""
    return lemma_key(lemma, tag), PARADIGM_PARTS[tag]


def _rivals(form: str, tag: str) -> list[str]:
    """BÍN's lemmas for a form and tag. A name may also be an ordinary noun with a capital."""
    if is_name(tag) and (own := [one.lemma for one in dictionary.listed(form) if one.tag == tag]):
        return own
    return [
        one.lemma.capitalize() if is_name(tag) else one.lemma
        for one in dictionary.listed(form.lower())
        if tag == one.tag or form.istitle() and tag == as_name(one.tag)
    ]
