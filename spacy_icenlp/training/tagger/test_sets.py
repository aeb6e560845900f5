"""The test-only sets, as their makers labelled them. Nothing here may feed training."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import conllu

from ...common.textfile import read_text

PUD = "ud-pud/is_pud-ud-test.conllu"
STURLUNGA = "icepahc/1250.sturlunga.nar-sag.conllu"
NEWS = "iceparser/test.gold.sent.gold.odd"

_BRACKET = re.compile(r"[\[{]\*?[A-Z].*|\*?[A-Z].*[\]}]")


class GoldWord(NamedTuple):
    form: str
    tag: str
    lemma: str = ""
    pos: str = ""


def read_treebank(path: Path) -> Iterator[list[GoldWord]]:
    """A CoNLL-U file's own tokens, with XPOS for the tag."""
    for sentence in conllu.parse(read_text(path)):
        yield [
            GoldWord(token["form"], token["xpos"] or "x", token["lemma"], token["upos"])
            for token in sentence
            if isinstance(token["id"], int)
        ]
