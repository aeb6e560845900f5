"""A random sample of the relations in the error corpus, and the verdicts on it."""

import hashlib
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language

from ...common.errors import InputError
from ...common.textfile import read_source
from ...relations.component import KINDS, RelationExtractor
from ...relations.stored import get_relations
from ..agreement.errors import annotate
from ..readers.iceerror import read_sentences

VERDICTS_FILE = Path("corpora-own/relations/test.tsv")
SAMPLE_SIZE = 100
_SEED = 2010
_VERDICTS = {"right": True, "wrong": False}


class Found(NamedTuple):
    """A relation as the file of verdicts names it."""

    # `file#n` for the file's nth sentence.
    sentence: str
    # The places of the two words in the sentence, from 0: `3:5`.
    words: str
    kind: str
    first: str
    second: str


def find_relations(
    nlp: Language, files: Iterable[Path], kinds: Container[str] = KINDS
) -> Iterator[tuple[Found, str]]:
    """The relations in the corrected text, on the corpus's own tokens, each with its sentence."""
    extractor = RelationExtractor(RelationExtractor.factory)
    for path in files:
        sentences = [sentence.corrected for sentence in read_sentences(path)]
        places = [(n, at) for n, words in enumerate(sentences) for at in range(len(words))]
        for relation in get_relations(extractor(annotate(nlp, sentences))):
            if relation.kind not in kinds:
                continue
            (number, first), (_, second) = places[relation.first.i], places[relation.second.i]
            key = f"{path.parent.name}/{path.name}#{number + 1}"
            lemmas = relation.first_lemma, relation.second_lemma
            found = Found(key, f"{first}:{second}", relation.kind, *lemmas)
            yield found, " ".join(sentences[number])


def draw(found: Iterable[Found], size: int = SAMPLE_SIZE) -> dict[str, list[Found]]:
    """For each kind, those whose places have the lowest hashes.

    So a change in the pipeline changes only that part of the sample which it bears on.
    """
    by_kind = defaultdict(list)
    for each in found:
        by_kind[each.kind].append(each)
    return {kind: sorted(own, key=_lot)[:size] for kind, own in by_kind.items()}


def _lot(found: Found) -> bytes:
    return hashlib.sha256(f"{_SEED} {found.sentence} {found.words} {found.kind}".encode()).digest()


def read_verdicts(path: Path) -> dict[Found, bool]:
    verdicts = {}
    for line, row in enumerate(read_source(path).text.splitlines()[1:], 2):
        *fields, verdict = row.split("\t")
        if len(fields) != len(Found._fields) or verdict not in _VERDICTS:
            cause = (
                f"expected {', '.join(Found._fields)} and then right or wrong, with tabs between"
            )
            raise InputError(str(path), line, cause)
        verdicts[Found(*fields)] = _VERDICTS[verdict]
    return verdicts
