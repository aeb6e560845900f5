"""What training needs of a CoNLL-U file."""

from collections.abc import Iterator
from typing import NamedTuple

from ...common.textfile import Source
from ...formats.conllu_rows import Block, read_blocks, wrong_number


class Row(NamedTuple):
    line: int
    form: str
    lemma: str
    xpos: str
    feats: str
    # The head's place in the sentence, from 0; -1 for none.
    head: int
    relation: str
    ifd_tag: str
    # For the first of several rows that are written as one word: that word, and how many they are.
    written: str = ""
    parts: int = 1


class Tree(NamedTuple):
    name: str
    rows: list[Row]


def read_conllu(source: Source) -> Iterator[Tree]:
    for block in read_blocks(source.text.split("\n"), source.name):
        multiwords = _multiwords(block, source.name)
        rows = [
            Row(
                word.line,
                word.form,
                "" if word.lemma == "_" else word.lemma,
                word.xpos,
                word.feats,
                int(word.head) - 1 if word.head.isdecimal() else -1,
                word.deprel,
                word.misc.partition("IFD_tag=")[2].partition("|")[0],
                *multiwords.get(place, ("", 1)),
            )
            for place, word in enumerate(block.words)
        ]
        yield Tree(block.metadata.get("sent_id", ""), rows)


def _multiwords(block: Block, source: str) -> dict[int, tuple[str, int]]:
    """`written` and `parts`, by the place of the first part. One out of place would mislabel."""
    multiwords = {}
    for place, rows in block.other_rows.items():
        for row in rows:
            if row.id.startswith(f"{place + 1}-"):
                multiwords[place] = row.form, max(1, int(row.id.partition("-")[2]) - place)
            elif not row.id.startswith(f"{place}."):
                raise wrong_number(row, place + 1, source)
    return multiwords
