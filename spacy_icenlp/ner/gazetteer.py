"""A user's list of names, each with its label, which match in every case."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from spacy.tokens import Doc

from ..common.cache import Cache
from ..common.errors import InputError
from ..common.hyphenation import plain_word
from ..common.textfile import Source
from ..common.words import sentence_indexes
from .declension import case_forms
from .matches import ICENER_LABELS, LABELS, Match

FORMAT = 1

# Names and tokens are compared piece by piece, so it does not matter how either is tokenised.
# Stops are left out, since an abbreviation gives its own to the end of a sentence.
_PIECE = re.compile(r"\w+|[^\w\s.]")
_LABELS = {label: label for label in LABELS} | {
    theirs: ours for ours, theirs in ICENER_LABELS.items()
}


class Listed(Match):
    """A match, with the name as the gazetteer has it."""

    name: str


@dataclass(slots=True)
class _Node:
    """A trie over the pieces of the listed names."""

    children: dict[str, "_Node"] = field(default_factory=dict)
    name: str = ""
    label: str = ""
    line: int = 0


def is_form_of(words: Sequence[str], name: str) -> bool:
    """Whether some words are this name in any case."""
    pieces, listed = _PIECE.findall(" ".join(words).lower()), _PIECE.findall(name)
    return len(pieces) == len(listed) and all(
        piece in case_forms(own) for piece, own in zip(pieces, listed, strict=True)
    )


def _read_lines(source: Source) -> Iterator[tuple[int, str, str]]:
    for number, line in enumerate(source.text.split("\n"), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        *words, label = line.split()
        name = " ".join(words)
        if name == "format" and label.isdigit():
            if label != str(FORMAT):
                raise InputError(source.name, number, f"this release reads only format {FORMAT}")
        elif label not in _LABELS:
            cause = f"expected a name and then one of {', '.join(_LABELS)}, found {label!r}"
            raise InputError(source.name, number, cause)
        elif not any(map(str.isalnum, name)):
            raise InputError(source.name, number, f"expected a name before {label}")
        else:
            yield number, name, _LABELS[label]


class Gazetteer:
    def __init__(self, source: Source | None) -> None:
        self._root = _Node()
        # For a form in lower case, the listed pieces that have it.
        self._listed: defaultdict[str, list[str]] = defaultdict(list)
        self._pieces = Cache(self._read_token)
        if source:
            self._read(source)

    def _read(self, source: Source) -> None:
        pieces: dict[str, None] = {}
        for line, name, label in _read_lines(source):
            node = self._root
            for piece in _PIECE.findall(name):
                node = node.children.setdefault(piece, _Node())
                pieces[piece] = None
            if node.label and node.label != label:
                cause = f"{name} is already {node.label}, on line {node.line}"
                raise InputError(source.name, line, cause)
            node.name, node.label, node.line = node.name or name, label, node.line or line
        for piece in pieces:
            for form in case_forms(piece):
                self._listed[form].append(piece)

    def _read_token(self, text: str) -> list[list[str]]:
        """For each piece of a token, the listed pieces that it may be: its own spelling first."""
        return [
            sorted(
                (one for one in self._listed.get(piece.lower(), ()) if _has_capitals(piece, one)),
                key=piece.__ne__,
            )
            for piece in _PIECE.findall(plain_word(text))
        ]

    def find(self, doc: Doc, forms: Sequence[str]) -> list[Match]:
        """The longest listed name that starts at each word, in order."""
        if not self._root.children:
            return []
        # A name may be listed in the text's own spelling or in the modern one.
        spellings = [
            (self._pieces[form],) if form == text else (self._pieces[text], self._pieces[form])
            for form, text in zip(forms, (token.text for token in doc), strict=True)
        ]
        return [
            match
            for sentence in sentence_indexes(doc, forms)
            for first, index in enumerate(sentence)
            if any(pieces and pieces[0] for pieces in spellings[index])
            and (match := self._longest(spellings, sentence, first))
        ]

    def _longest(
        self, spellings: Sequence[Sequence[list[list[str]]]], sentence: list[int], first: int
    ) -> Listed | None:
        nodes, longest = [self._root], None
        for place in range(first, len(sentence)):
            index = sentence[place]
            reached = (node for pieces in spellings[index] for node in _follow(nodes, pieces))
            nodes = list({id(node): node for node in reached}.values())
            if not nodes:
                break
            if named := next((node for node in nodes if node.label), None):
                longest = Listed(sentence[first], index + 1, named.label)
                longest.name = named.name
        return longest


def _follow(nodes: list[_Node], pieces: list[list[str]]) -> list[_Node]:
    for options in pieces:
        nodes = [node.children[one] for node in nodes for one in options if one in node.children]
    return nodes if pieces else []


def _has_capitals(piece: str, listed: str) -> bool:
    """The text may have more capitals than the list, as in a headline, but not fewer."""
    needed = 2 if listed.isupper() else int(listed[0].isupper())
    return not any(map(str.islower, piece[:needed]))
