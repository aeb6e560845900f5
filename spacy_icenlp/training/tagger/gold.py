"""The test-only sets, as their makers labelled them. Nothing here may feed training."""

from pathlib import Path
from typing import NamedTuple

from ...common.brackets import read_brackets
from ...common.textfile import read_text
from ...formats.conllu_rows import read_blocks

PUD = "ud-pud/is_pud-ud-test.conllu"
STURLUNGA = "icepahc/1250.sturlunga.nar-sag.conllu"
NEWS = "iceparser/test.gold.sent.gold.odd"


class GoldWord(NamedTuple):
    form: str
    tag: str
    lemma: str = ""
    pos: str = ""
    # Other tags that count as right.
    alternatives: tuple[str, ...] = ()


def read_treebank(path: Path) -> list[list[GoldWord]]:
    """A CoNLL-U file's own tokens, with XPOS for the tag."""
    return [
        [
            GoldWord(word.form, "x" if word.xpos == "_" else word.xpos, word.lemma, word.upos)
            for word in block.words
        ]
        for block in read_blocks(read_text(path).split("\n"), str(path))
    ]


def read_news(path: Path) -> list[list[GoldWord]]:
    sentences = read_brackets(read_text(path).split("\n"), str(path))
    return [list(map(GoldWord, sentence.words, sentence.tags)) for sentence in sentences]
