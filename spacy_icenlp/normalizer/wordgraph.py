"""Word lists as packed graphs, in the format of the DAWG files that `islenska` installs.

After a signature comes the alphabet (its length in four bytes, then UTF-8), and then the root node.
A node is a count of edges; an edge is a count of letters, each letter's index in the alphabet, and
the four-byte offset of the next node. The top bit of a letter, or of a node's count, ends a word.
An edge whose last letter ends a word has no next node.
"""

import mmap
from collections.abc import Iterable
from itertools import groupby
from os.path import commonprefix

from ..common.database import GraphName, word_graph_data
from .search import Graph

SIGNATURE = b"ReynirDawg!\n"
ENDS_WORD = 0x80
# The longest word that is normalised. Longer strings are not words, and would only cost time.
MAX_LETTERS = 40
ALPHABET = "abcdefghijklmnopqrstuvwxyzáæéíðóöúýþ"
_LETTERS = frozenset(ALPHABET)


def is_plain(word: str) -> bool:
    """Whether a graph can hold the word: it is made of small letters of today's alphabet."""
    return 0 < len(word) <= MAX_LETTERS and _LETTERS.issuperset(word)


def open_graph(data: bytes | mmap.mmap) -> Graph:
    if data[: len(SIGNATURE)] != SIGNATURE:
        raise ValueError("not a word graph in the format of islenska 2")
    start = len(SIGNATURE) + 4
    root = start + int.from_bytes(data[start - 4 : start], "little")
    return Graph(data, root, data[start:root].decode().lower().encode("latin-1"))


def bin_graph(name: GraphName) -> Graph:
    return open_graph(word_graph_data(name))


def pack_graph(words: Iterable[str]) -> bytes:
    """A trie of those of the words that are plain."""
    alphabet = ALPHABET.encode()
    data = bytearray(SIGNATURE + len(alphabet).to_bytes(4, "little") + alphabet)
    _pack_node(data, sorted(set(filter(is_plain, words))))
    return bytes(data)


def _pack_node(data: bytearray, endings: list[str]) -> None:
    branches = [list(group) for _, group in groupby(filter(None, endings), lambda word: word[0])]
    data.append(len(branches) | (ENDS_WORD if "" in endings[:1] else 0))
    children = []
    for branch in branches:
        edge = commonprefix(branch)
        data.append(len(edge))
        data.extend(map(ALPHABET.index, edge))
        if len(branch) == 1:
            data[-1] |= ENDS_WORD
        else:
            children.append((len(data), [word[len(edge) :] for word in branch]))
            data.extend(bytes(4))
    for pointer, rest in children:
        data[pointer : pointer + 4] = len(data).to_bytes(4, "little")
        _pack_node(data, rest)
