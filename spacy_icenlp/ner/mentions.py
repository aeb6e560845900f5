"""A full name settles what its parts are later in the same Doc."""

from collections.abc import Iterable, Iterator, Sequence

from .candidates import Text
from .matches import Match
from .words import UNSEEN, Word


def settle(text: Text, certain: Iterable[Match], names: Sequence[Match]) -> list[Match]:
    """The model's `names`, with bare names labelled as the full names before them were."""
    words = text.words
    # For each word of a full name: where the first such name ends, and its label.
    parts: dict[str, tuple[int, str]] = {}
    for name in sorted([*certain, *names]):
        for word in _parts(words, name):
            for key in _keys(word):
                parts.setdefault(key, (name.end, name.label))
    if not parts:
        return list(names)
    settled = {name.start: name for name in names}
    in_long_name = {at for start, end, _ in names if end - start > 1 for at in range(start, end)}
    for at in [at for at, word in enumerate(words) if word.can_start and not text.taken[at]]:
        if at in in_long_name:
            continue
        word = words[at]
        form, lemma = _keys(word)
        end, label = parts.get(form) or parts.get(lemma) or (0, "")
        if not label or at < end or not _can_be_name(word, at in settled):
            continue
        # A body is often called after a person or a place, which keep their own labels.
        if label == "PERSON" or word.kind == UNSEEN:
            settled[at] = Match(at, at + 1, label)
    return sorted(settled.values())


def _parts(words: list[Word], name: Match) -> Iterator[Word]:
    start, end, label = name
    if end - start > 1 and label in ("PERSON", "ORG"):
        for word in words[start : end if label == "PERSON" else start + 1]:
            # What follows a lower-case word may be a home: Jón á Hóli.
            if word.form in ("á", "í", "frá", "úr", "af"):
                return
            if word.can_start and len(word.form) > 2:
                yield word


def _keys(word: Word) -> tuple[str, str]:
    return word.lower.removesuffix("s"), (word.lemma.lower() or word.lower).removesuffix("s")


def _can_be_name(word: Word, is_found: bool) -> bool:
    """Not `Hans` as a pronoun, nor `Björninn` with its article."""
    return is_found or word.tag[:1] in ("n", "e") and word.tag[4:5] != "g"
