"""Reads the trees of CoNLL-U files, and refuses what is no tree."""

import re
from pathlib import Path
from typing import NamedTuple

from ...common.errors import InputError
from ...common.hyphenation import plain_word
from ...common.textfile import Source, read_source
from ...dependencies.guidelines import ROOT
from ...formats.conllu_rows import Row, read_blocks
from ...formats.trees import in_cycle

SUFFIXES = (".conllu", ".conll")
_LABEL = re.compile(r"[^\W_]\S*")


class Tree(NamedTuple):
    forms: list[str]
    # Places in the sentence, from 0. The root is its own head.
    heads: list[int]
    labels: list[str]


def treebank_files(path: Path) -> list[Path]:
    """A file, or the CoNLL-U files under a folder."""
    if not path.is_dir():
        return [path]
    files = [
        file
        for file in sorted(path.rglob("*"))
        if file.suffix.lower() in SUFFIXES
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
    ]
    if not files:
        cause = f"no treebank here; in a folder, names must end in {' or '.join(SUFFIXES)}"
        raise InputError(str(path), None, cause)
    return files


def read_treebank(path: Path) -> dict[str, list[Tree]]:
    """The trees of each file, by its name within `path`."""
    root = path if path.is_dir() else path.parent
    return {
        file.relative_to(root).as_posix(): read_trees(read_source(file))
        for file in treebank_files(path)
    }


def read_trees(source: Source) -> list[Tree]:
    name, text = source
    trees = [_tree(block.words, name) for block in read_blocks(text.split("\n"), name)]
    if not trees:
        raise InputError(name, None, "there are no sentences in this file")
    return trees


def _tree(rows: list[Row], source: str) -> Tree:
    for row in rows:
        if cause := _fault(row, len(rows)):
            raise InputError(source, row.line, cause)
    heads = [int(row.head) - 1 if int(row.head) else None for row in rows]
    roots = [row for row in rows if not int(row.head)]
    if len(roots) != 1:
        cause = f"a sentence needs one word with HEAD 0, and this has {len(roots)}"
        raise InputError(source, (roots[1] if roots else rows[0]).line, cause)
    if (place := in_cycle(heads)) is not None:
        cause = "the heads go round in a circle from this word, and never reach the root"
        raise InputError(source, rows[place].line, cause)
    labels = [ROOT if row is roots[0] else row.deprel for row in rows]
    places = [at if head is None else head for at, head in enumerate(heads)]
    return Tree([row.form for row in rows], places, labels)


def _fault(row: Row, length: int) -> str | None:
    if not plain_word(row.form):
        return "FORM is empty"
    if row.head in ("_", ""):
        return "HEAD is empty; training needs a tree for every sentence"
    if not row.head.isdecimal() or len(row.head) > 9 or int(row.head) > length:
        return f"HEAD must be a number from 0 to {length}, and is `{row.head}`"
    if int(row.head) == int(row.id):
        return "this word is its own head; the root has HEAD 0"
    if not _LABEL.fullmatch(row.deprel):
        return f"DEPREL must be a relation such as `nsubj`, and is `{row.deprel}`"
    if row.deprel.upper() == ROOT and int(row.head):
        return f"the relation `{row.deprel}` needs HEAD 0"
    return None
