"""Menota's texts: each word as its scribe wrote it, in normalised Old Norse, and with labels."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...common.errors import InputError
from ...formats.xml.menota import MenotaWord, read_words
from ..menota_entities import TEST_TEXTS

# Its last tags are mismatched, and the words before them are sound.
_MALFORMED = "AM-677-4to-prospers-epigrams"
_SHELFMARK = re.compile(r".*?-(?:fol|4to)|.*")
_SENTENCE_ENDS = frozenset(".?!")


def training_manuscripts(assets: Path) -> dict[str, list[MenotaWord]]:
    """The words and marks of each manuscript, which may hold several texts."""
    manuscripts: dict[str, list[MenotaWord]] = {}
    for path in sorted((assets / "menota").glob("*.xml")):
        if path.stem not in TEST_TEXTS:
            words = manuscripts.setdefault(_SHELFMARK.match(path.stem)[0], [])  # type: ignore[index]
            try:
                words += read_words(path)
            except InputError:
                if path.stem != _MALFORMED:
                    raise
    return manuscripts


def held_out_texts(assets: Path) -> list[list[MenotaWord]]:
    return [list(read_words(assets / "menota" / f"{name}.xml")) for name in sorted(TEST_TEXTS)]


def normalised_sentences(words: Iterable[MenotaWord]) -> Iterator[list[MenotaWord]]:
    """The Old Norse words that have a normalised form, by the editors' sentences."""
    sentence: list[MenotaWord] = []
    for word in words:
        if not word.is_punctuation and word.norm and word.language != "lat":
            sentence.append(word)
        elif sentence and word.norm in _SENTENCE_ENDS:
            yield sentence
            sentence = []
    if sentence:
        yield sentence


def labels(msa: str) -> dict[str, str]:
    """Menota's codes by their first letter: `xNC cD` is {"x": "NC", "c": "D"}."""
    return {code[0]: code[1:] for code in msa.split()}


def is_name(word: MenotaWord) -> bool:
    """Whether the editors call a word a name, native or foreign."""
    return labels(word.msa).get("x") in ("NP", "FN") and word.norm[:1].isupper()
