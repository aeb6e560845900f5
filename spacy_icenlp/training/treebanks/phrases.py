"""What the head rules work on: phrases, and their parts once those have heads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from .tree import Word
from .vocabulary import COORDINATORS, CORRELATIVES

_SEPARATORS = frozenset(",;:(-–—")


@dataclass(eq=False)
class Node:
    """A phrase, whose label is in capitals, or a terminal with its words."""

    label: str
    children: list["Node"] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)


@dataclass(eq=False)
class Part:
    label: str
    head: Word

    @property
    def kind(self) -> str:
        """NP for NP-SUBJ; nothing for a terminal."""
        return self.label.partition("-")[0] if self.label[0].isupper() else ""

    @property
    def is_mark(self) -> bool:
        return self.head.pos == "PUNCT"

    @property
    def is_coordinator(self) -> bool:
        word = self.head
        is_bare = self.kind in ("C", "") and word.text not in CORRELATIVES
        return is_bare and (word.text in COORDINATORS | {"&"} or word.pos == "CCONJ")

    @property
    def is_separator(self) -> bool:
        return self.is_coordinator or self.head.form in _SEPARATORS


def conjuncts(parts: Sequence[Part], is_core: Callable[[Part], bool]) -> list[list[Part]]:
    """The parts, cut at the coordinator or else the last mark between each two cores."""
    cuts, cut, has_core = [0], 0, False
    for index, part in enumerate(parts):
        if part.is_separator:
            if has_core and not (cut and parts[cut].is_coordinator):
                cut = index
        elif is_core(part):
            cuts += [cut] if cut else []
            cut, has_core = 0, True
    return [list(parts[start:end]) for start, end in zip(cuts, [*cuts[1:], None], strict=True)]


def content(parts: Sequence[Part]) -> list[Part]:
    return [part for part in parts if not part.is_mark]


def coordinate(heads: Sequence[Word]) -> Word:
    heads[0].adopt(heads[1:], "conj")
    return heads[0]
