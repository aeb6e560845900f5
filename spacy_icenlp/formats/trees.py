"""Dependency trees as the formats hold them."""

from collections.abc import Sequence

from ..common.errors import InputError
from .sentence import Dependency, Sentence

ROOT = "root"

_AFRESH = "to make new trees, use --keep tags"


def tree_columns(sentence: Sentence) -> tuple[list[str], list[str]]:
    """HEAD and DEPREL as in CoNLL-U: words count from 1, and the root's head is 0."""
    tree = sentence.tree or ()
    heads = ["0" if head is None else str(head + 1) for head, _ in tree]
    return heads, [label for _, label in tree]


def word_numbers(sentence: Sentence) -> list[str]:
    return list(map(str, range(1, len(sentence.words) + 1)))


def read_tree_columns(
    heads: Sequence[str], labels: Sequence[str], source: str, lines: Sequence[int]
) -> list[Dependency] | None:
    """What `tree_columns` wrote. None if no word has a head or a relation."""
    if all(value in ("", "_") for value in (*heads, *labels)):
        return None
    numbers = {str(index + 1): index for index in range(len(heads))}
    for head, line in zip(heads, lines, strict=True):
        if head != "0" and head not in numbers:
            cause = f"expected a head from 0 to {len(heads)}, and found `{head or '_'}`"
            raise tree_error(source, line, cause)
    tree = [Dependency(numbers.get(head), label) for head, label in zip(heads, labels, strict=True)]
    return checked_tree(tree, source, lines)


def checked_tree(tree: list[Dependency], source: str, lines: Sequence[int]) -> list[Dependency]:
    """The same tree, with its root called as UD calls it. spaCy would misread any other graph."""
    roots = [index for index, (head, _) in enumerate(tree) if head is None]
    for (head, label), line in zip(tree, lines, strict=True):
        if label == "_" or label.split() != [label]:
            cause = f"expected a relation such as nsubj, and found `{label or '_'}`"
            raise tree_error(source, line, cause)
        if head is not None and label.lower() == ROOT:
            raise tree_error(source, line, f"a word with the relation `{label}` has a head")
    if len(roots) > 1:
        raise tree_error(source, lines[roots[1]], "the sentence has more than one root")
    if (index := in_cycle([head for head, _ in tree])) is not None:
        raise tree_error(source, lines[index], "the heads lead round in a circle")
    if tree[roots[0]].label.lower() == ROOT:
        tree[roots[0]] = Dependency(None, ROOT)
    return tree


def tree_error(source: str, line: int, cause: str) -> InputError:
    return InputError(source, line, f"{cause}; {_AFRESH}")


def in_cycle(heads: Sequence[int | None]) -> int | None:
    """A word that is its own ancestor, if there is one."""
    reached_from: dict[int, int] = {}
    for start in range(len(heads)):
        index: int | None = start
        while index is not None and index not in reached_from:
            reached_from[index] = start
            index = heads[index]
        if index is not None and reached_from[index] == start:
            return index
    return None
