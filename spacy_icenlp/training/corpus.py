"""The converted corpus that every trainer reads: one JSON line a text."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import srsly

from ..common.errors import InputError

FORMAT_VERSION = 1
# The files in a converted corpus's folder.
TRAIN, DEV = "train.jsonl", "dev.jsonl"


class Word(NamedTuple):
    form: str
    # An inner tag. Where the label is only partly known, the best guess.
    tag: str
    # Empty if unknown.
    lemma: str = ""
    # The other tags that fit what is known.
    alternatives: tuple[str, ...] = ()


Sentence = list[Word]


class Text(NamedTuple):
    """A text, or a slice of a corpus: the unit that training leaves out of its own lexicon."""

    name: str
    modern: bool
    sentences: list[Sentence]


def write_texts(path: Path, texts: Iterable[Text]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(path.name + ".part")
    srsly.write_jsonl(scratch, ({"format": FORMAT_VERSION, **text._asdict()} for text in texts))
    scratch.replace(path)


def read_texts(path: Path) -> list[Text]:
    if not path.is_file():
        raise InputError(str(path), None, "no converted corpus here; run the convert step first")
    texts = []
    for line, record in enumerate(srsly.read_jsonl(path), 1):
        if record.get("format") != FORMAT_VERSION:
            raise InputError(str(path), line, "not a converted corpus; run the convert step again")
        sentences = [
            [Word(form, tag, lemma, tuple(others)) for form, tag, lemma, others in sentence]
            for sentence in record["sentences"]
        ]
        texts.append(Text(record["name"], record["modern"], sentences))
    return texts
