"""Entities as the formats hold them, and IceNER's own format."""

import re
from collections.abc import Sequence
from functools import partial

from ..common.errors import InputError
from ..ner.matches import ICENER_LABELS
from .interface import Layer, Options, OutputFormat, Writer, write_each
from .sentence import Entity, Sentence, on_one_line

OUTSIDE = "O"

_MARK = re.compile(r"([BI])-(\w[\w-]*)")


def entity_columns(sentence: Sentence) -> tuple[list[str], list[str]]:
    """For each word: `B-PERSON`, `I-PERSON` or `O`; and the base of an entity that starts there."""
    marks, bases = [OUTSIDE] * len(sentence.words), [""] * len(sentence.words)
    for label, start, end, base in sentence.entities or ():
        name = "_".join(label.split())
        marks[start:end] = [f"B-{name}", *[f"I-{name}"] * (end - start - 1)]
        bases[start] = on_one_line(base)
    return marks, bases


def read_entity_columns(
    marks: Sequence[str], bases: Sequence[str], source: str, lines: Sequence[int]
) -> list[Entity] | None:
    """What `entity_columns` wrote. None if no word has a mark, not even `O`."""
    entities: list[Entity] = []
    for index, mark in enumerate(marks):
        if mark in ("", OUTSIDE):
            continue
        match = _MARK.fullmatch(mark)
        if match and match[1] == "B":
            entities.append(Entity(match[2], index, index + 1, bases[index]))
        elif match and entities and (entities[-1].label, entities[-1].end) == (match[2], index):
            entities[-1] = entities[-1]._replace(end=index + 1)
        else:
            cause = f"`{mark}` neither begins an entity nor continues one"
            raise InputError(source, lines[index], cause)
    return entities if any(marks) else None


def write_icener(sentence: Sentence) -> str:
    words = list(map(on_one_line, sentence.words))
    for label, start, end, _ in sentence.entities or ():
        words[start] = "[" + words[start]
        words[end - 1] += f" {ICENER_LABELS.get(label, label)}]"
    return " ".join(words) + "\n"


def _make_writer(options: Options) -> Writer:
    stages = {"icenlp_parser": False, "icenlp_agreement": False}
    return Writer("icener", partial(write_each, write_icener), ".txt", stages=stages)


ICENER = OutputFormat("icener", ".txt", _make_writer, holds=(Layer.ENTITIES,))
FORMATS = (ICENER,)
