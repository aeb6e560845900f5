"""The sagas of the Icelandic Saga Database, and the alignment of two editions of one."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path
from xml.etree import ElementTree

from ...common.errors import InputError

TEST_SAGA = "hrafnkels_saga_freysgoda"
TRAINING_SAGAS = (
    "egils_saga",
    "graenlendinga_saga",
    "gunnlaugs_saga_ormstungu",
    "haensna-thoris_saga",
)

_WORD = re.compile(r"[^\W\d_]+")
_ANCHOR_WORDS = 5


def saga_path(assets: Path, saga: str, edition: str) -> Path:
    """`edition` is `on` for Old Norse spelling or `is` for modern."""
    return assets / "sagadb" / f"{saga}.{edition}.xml"


def saga_text(path: Path, verse: bool = True) -> str:
    """A saga's plain text, with a blank line after each paragraph or stanza."""
    try:
        root = ElementTree.parse(path).getroot()
    except (OSError, ElementTree.ParseError) as error:
        raise InputError(str(path), None, f"cannot be read as a saga ({error})") from None
    tags = ("paragraph", "poetry") if verse else ("paragraph",)
    blocks = (
        " ".join("".join(part.itertext()).split()) for part in root.iter() if part.tag in tags
    )
    return "\n\n".join(filter(None, blocks))


def words_of(text: str) -> list[str]:
    return _WORD.findall(text)


def align(old: Sequence[str], modern: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The indexes of the words that align one to one, ignoring capitals.

    Those are the words that are the same in both, and runs of equal length between them.
    """
    old, modern = [word.lower() for word in old], [word.lower() for word in modern]
    # Matching single words takes quadratic time, so first cut both texts where long runs match.
    anchors = SequenceMatcher(None, _runs(old), _runs(modern), autojunk=False).get_matching_blocks()
    cuts = [(0, 0), *((a, b) for a, b, _ in anchors[:-1]), (len(old), len(modern))]
    for (a, b), (a_end, b_end) in zip(cuts, cuts[1:], strict=False):
        matcher = SequenceMatcher(None, old[a:a_end], modern[b:b_end], autojunk=False)
        for _, i, i_end, j, j_end in matcher.get_opcodes():
            if i_end - i == j_end - j:
                yield from zip(range(a + i, a + i_end), range(b + j, b + j_end), strict=True)


def saga_pairs(assets: Path, saga: str) -> list[tuple[str, str]]:
    """The aligned words of a saga's prose: modern editions leave verse partly in old spelling."""
    old, modern = (
        words_of(saga_text(saga_path(assets, saga, edition), verse=False))
        for edition in ("on", "is")
    )
    return [(old[i], modern[j]) for i, j in align(old, modern)]


def _runs(words: Sequence[str]) -> list[tuple[str, ...]]:
    return list(zip(*(words[start:] for start in range(_ANCHOR_WORDS)), strict=False))
