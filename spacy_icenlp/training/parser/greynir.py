"""GreynirCorpus's subjects, objects and complements, on the tagged form of its sentences."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import read_source
from ..readers.brackets import Phrase, read_trees
from ..readers.convert import TUNING_EVERY
from ..readers.greynir import TaggedText, Token

ROLES = {"NP-SUBJ": "SUBJ", "NP-ES": "SUBJ", "NP-OBJ": "OBJ", "NP-IOBJ": "IOBJ", "NP-PRD": "COMP"}

# What a shallow phrase leaves out of the treebank's deep one.
_OUTSIDE_CORE = ("PP", "CP", "IP", "S", "NP-POSS", "NP-TITLE", "ADVP", "NP-ADP")
_NO_HEADS = frozenset({"ao", "eo", "st", "stt", "nhm", "fs", "grm"})


class Argument(NamedTuple):
    role: str
    # The tokens that could head it.
    core: list[int]
    # Its main verb, if that is known.
    verb: int | None


class Sentence(NamedTuple):
    tokens: list[Token]
    arguments: list[Argument]


def read_sentences(assets: Path, *, set_aside: bool) -> Iterator[Sentence]:
    """The sentences of every tenth file, which training leaves alone, or of all the others."""
    folder = assets / "greynir" / "devset" / "psd"
    paths = sorted(folder.glob("*.gld"))
    if not paths:
        raise InputError(str(folder), None, "there are no .gld files here")
    tagged = TaggedText(read_source(assets / "iceparser" / "dev.tags.sent"))
    for path in paths:
        if (int(re.sub(r"\D", "", path.stem)) % TUNING_EVERY == 0) == set_aside:
            for terminals in read_trees(read_source(path)):
                if tokens := tagged.align(terminals):
                    yield Sentence(tokens, list(_arguments(tokens)))


def _arguments(tokens: list[Token]) -> Iterator[Argument]:
    cores: dict[Phrase, list[int]] = {}
    clause_of: dict[Phrase, Phrase | None] = {}
    verbs: dict[Phrase | None, list[int]] = {}
    for index, token in enumerate(tokens):
        if token.terminal is None or token.category in _NO_HEADS:
            continue
        ancestors = token.terminal.ancestors
        clause = next((one for one in reversed(ancestors) if one.label.startswith("IP")), None)
        if token.category == "so" and ancestors[-1].label != "VP-AUX":
            verbs.setdefault(clause, []).append(index)
        for phrase in reversed(ancestors):
            if phrase.label in ROLES:
                cores.setdefault(phrase, []).append(index)
                clause_of[phrase] = clause
            if phrase.label in ROLES or phrase.label.startswith(_OUTSIDE_CORE):
                break
    for phrase, core in cores.items():
        candidates = verbs.get(clause_of[phrase], [])
        yield Argument(ROLES[phrase.label], core, candidates[0] if len(candidates) == 1 else None)
