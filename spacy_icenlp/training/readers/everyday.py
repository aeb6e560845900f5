"""The project's own model-labelled sentences of conversation, recipes and the like."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...common.errors import InputError
from ..corpus import Text
from .user import read_user_corpus

# From the root of a clone, where the project's steps run.
FOLDER = Path("corpora-own/everyday")
# Of the words of two sentences, the share that they have in common.
_NEARLY_THE_SAME = 0.7


def training_texts(folder: Path) -> list[Text]:
    paths = sorted(folder.glob("train*.txt"))
    if not paths:
        raise InputError(str(folder), None, "no train*.txt here; run this in the root of a clone")
    return [
        text._replace(name=f"everyday/{path.stem}/{number}")
        for path in paths
        for number, text in enumerate(read_user_corpus(path), 1)
    ]


def near_copies(sentences: Iterable[Sequence[str]], others: Iterable[Sequence[str]]) -> list[int]:
    """The places of the sentences that have nearly the same words as one of the others."""
    other_words = list(map(_words, others))
    places = defaultdict(list)
    for place, words in enumerate(other_words):
        for word in words:
            places[word].append(place)

    def is_near(words: set[str]) -> bool:
        shared = Counter(place for word in words for place in places[word])
        return any(
            2 * count >= _NEARLY_THE_SAME * (len(words) + len(other_words[place]))
            for place, count in shared.items()
        )

    return [place for place, forms in enumerate(sentences) if is_near(_words(forms))]


def _words(forms: Sequence[str]) -> set[str]:
    return {form.lower() for form in forms if form[0].isalnum()}
