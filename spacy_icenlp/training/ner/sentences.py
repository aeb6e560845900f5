"""Sentences with their entities: from rows of offsets, from brackets and from IOB files."""

import re
import zlib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language

from ...common.errors import InputError
from ...common.textfile import read_source
from ...ner.matches import Match
from ..readers import iceerror
from ..readers.brackets import read_trees

# What other corpora call our labels, in capitals.
_SYNONYMS = {
    "PER": "PERSON",
    "LOCATION": "LOC",
    "ORGANIZATION": "ORG",
    "ORGANISATION": "ORG",
    "MISCELLANEOUS": "MISC",
}
_BRACKETS = re.compile(r"\[([^][]+) ([A-Z]+)\]")
_IOB = re.compile(r"O|([BI])-(\S+)")


class Sentence(NamedTuple):
    words: list[str]
    entities: list[Match]


def checksum(words: Sequence[str]) -> str:
    return f"{zlib.crc32(' '.join(words).encode()):08x}"


class CorpusSentences(dict[str, list[list[str]]]):
    """The sentences of each file of GreynirCorpus or the error corpus, read when asked for."""

    def __init__(self, assets: Path) -> None:
        self._assets = assets

    def __missing__(self, name: str) -> list[list[str]]:
        if name.endswith(".gld"):
            trees = read_trees(read_source(self._assets / "greynir" / "devset" / "psd" / name))
            self[name] = [[word for leaf in tree for word in leaf.words] for tree in trees]
        else:
            sentences = iceerror.read_sentences(self._assets / "iceerror" / name)
            self[name] = [sentence.corrected for sentence in sentences]
        return self[name]


def read_offsets(
    path: Path, corpora: CorpusSentences, by_id: Mapping[str, list[str]] | None = None
) -> Iterator[Sentence]:
    """The rows of a file of labels, each joined to its sentence: `file#n`, or a key of `by_id`."""
    for line, row in enumerate(read_source(path).text.splitlines()[1:], 2):
        key, expected, entities = [*row.split("\t"), ""][:3]
        if by_id is None:
            name, _, number = key.rpartition("#")
            words = next(iter(corpora[name][int(number) - 1 :]), [])
        else:
            words = by_id.get(key, [])
        if checksum(words) != expected:
            raise InputError(str(path), line, f"the corpus's {key} is not the sentence labelled")
        fields = (entity.split(":") for entity in entities.split())
        yield Sentence(words, [Match(int(start), int(end), label) for start, end, label in fields])


def read_brackets(path: Path, nlp: Language) -> Iterator[Sentence]:
    """Lines such as `Hér býr [Anna PERSON].`, in the pipeline's tokens."""
    for line, row in enumerate(read_source(path).text.splitlines(), 1):
        if not row or row[0] == "#":
            continue
        doc = nlp.make_doc(_BRACKETS.sub(r"\1", row))
        entities = []
        for found in _BRACKETS.finditer(row):
            start = len(_BRACKETS.sub(r"\1", row[: found.start()]))
            span = doc.char_span(start, start + len(found[1]), alignment_mode="expand")
            if span is None:
                raise InputError(str(path), line, f"{found[0]} has no word")
            entities.append(Match(span.start, span.end, found[2]))
        yield Sentence([token.text for token in doc], entities)


def read_iob(path: Path) -> Iterator[Sentence]:
    """A token a line, with its label last, and an empty line after each sentence."""
    sentence = Sentence([], [])
    for line, row in enumerate([*read_source(path).text.split("\n"), ""], 1):
        fields = row.split()
        if not fields or fields[0] == "-DOCSTART-":
            if sentence.words:
                yield sentence
                sentence = Sentence([], [])
            continue
        if len(fields) < 2 or not (found := _IOB.fullmatch(fields[-1])):
            cause = f"expected a token and then O, B-LABEL or I-LABEL, but found {row.strip()!r}"
            raise InputError(str(path), line, cause)
        words, entities = sentence
        if found[1]:
            label = _SYNONYMS.get(found[2].upper(), found[2].upper())
            goes_on = found[1] == "I" and entities and entities[-1][1:] == (len(words), label)
            start = entities.pop().start if goes_on else len(words)
            entities.append(Match(start, len(words) + 1, label))
        words.append(fields[0])
