"""What training counted: word forms, lemmas, tags and endings."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from ..common.database import open_bin
from ..common.packing import pack, unpack_views
from ..common.table import TextTable
from ..tagset import TAGS, features

FILE_NAME = "lexicon.msgpack.z"
# More `rows.write_rows`, packed. A pipeline need not have it.
RARE_FORMS_FILE = "rare-forms.msgpack.z"
LONGEST_ENDING = 5
SHORTEST_STEM = 2
EMPTY = TextTable(b"")


def _word_class(tag: str) -> str:
    if tag[0] == "n":
        return tag[:2] + ("s" if tag[-1] == "s" else "")
    return tag[:2] if tag[0] == "f" or tag[:2] in ("au", "as") else tag[0]


# The part of a tag that belongs to the lemma and not to the form, such as a noun's gender.
WORD_CLASSES = {tag: _word_class(tag) for tag in TAGS}


def _paradigm_part(tag: str) -> int:
    names = features(tag)
    if names[0] == "noun":
        return ("pl" in names) + 2 * ("definite" in names)
    if names[0] == "verb":
        return 1 if "middle" in names else {"sþ": 2, "sl": 3}.get(tag[:2], 0)
    return ("comparative" in names) + 2 * ("superlative" in names)


# Words differ much in how they use these parts of their paradigm: a noun's numbers, with the
# article and without; a verb's voices and participles; the degrees.
PARTS = 4
PARADIGM_PARTS = {tag: _paradigm_part(tag) for tag in TAGS}
_EVEN_USE = (1.0,) * PARTS


def lemma_key(lemma: str, tag: str) -> str:
    return f"{lemma} {WORD_CLASSES[tag]}"


def parts_key(key: str) -> str:
    return key + "/"


def ending_key(ending: str, is_name: bool) -> str:
    return f"*{ending}" if is_name else ending


class Usage(NamedTuple):
    """Estimates from far more text than the tagged corpora have."""

    # `lemma_key` -> times in a million words
    # `parts_key` -> for each part of the paradigm, its use relative to what is usual in the class
    lemmas: TextTable = EMPTY
    # Of a capitalised form that is also an ordinary word: the per cent of its uses as a name.
    name_shares: TextTable = EMPTY


@dataclass
class Lexicon:
    # Rows are tab-separated text.
    # form -> tag, lemma, count, tag, lemma, count, …
    forms: TextTable
    # `ending_key` -> tag, share, tag, share, …
    endings: TextTable
    # `lemma_key` -> count
    lemmas: TextTable
    tags: dict[str, float]
    usage: Usage
    # `rows.write_rows` of the commonest forms
    profiles: TextTable = EMPTY

    def readings(self, form: str) -> list[tuple[str, str, float]]:
        """The tags and lemmas that the corpora give a form, with their counts."""
        row = self.forms.get(form)
        if not row:
            return []
        cells = row.split("\t")
        return list(zip(cells[::3], cells[1::3], map(float, cells[2::3]), strict=True))

    def lemma_count(self, lemma: str, tag: str) -> float:
        """How often the corpora have a lemma in the word class of `tag`."""
        return float(self.lemmas.get(lemma_key(lemma, tag)) or 0)

    def lemma_usage(self, lemma: str, tag: str) -> tuple[float, tuple[float, ...]]:
        """Times in a million words, and the relative use of each of the `PARADIGM_PARTS`."""
        key = lemma_key(lemma, tag)
        used = self.usage.lemmas.get(key)
        parts = used and self.usage.lemmas.get(parts_key(key))
        return float(used or 0), tuple(map(float, parts.split())) if parts else _EVEN_USE

    def ending_shares(self, word: str, is_name: bool) -> list[tuple[str, float]]:
        """The tags of rare words that end as `word` does, by the longest known ending."""
        for length in range(min(LONGEST_ENDING, len(word) - SHORTEST_STEM), 0, -1):
            if row := self.endings.get(ending_key(word[-length:].lower(), is_name)):
                cells = row.split("\t")
                return list(zip(cells[::2], map(float, cells[1::2]), strict=True))
        return []

    @cached_property
    def form_shares(self) -> dict[str, float]:
        """For each tag, its share among the tags of its word class."""
        counts = {tag: self.tags.get(tag, 0) + 0.5 for tag in TAGS}
        totals = dict.fromkeys(WORD_CLASSES.values(), 0.0)
        for tag, count in counts.items():
            totals[WORD_CLASSES[tag]] += count
        return {tag: count / totals[WORD_CLASSES[tag]] for tag, count in counts.items()}

    def to_bytes(self) -> bytes:
        tables = (self.forms, self.endings, self.lemmas, *self.usage, self.profiles)
        return pack([self.tags, *(table.data for table in tables)])

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        tags, *tables = unpack_views(data, FILE_NAME)
        forms, endings, lemmas, *usage, profiles = map(TextTable, tables)
        return cls(forms, endings, lemmas, tags, Usage(*usage), profiles)


def read_tables(files: Mapping[str, bytes]) -> tuple[Lexicon, TextTable]:
    """The lexicon and the rare forms. Unpacking needs no GIL, so they are read side by side."""
    with ThreadPoolExecutor(1) as pool:
        rare_forms = pool.submit(_read_rare_forms, files.get(RARE_FORMS_FILE))
        lexicon = Lexicon.from_bytes(files[FILE_NAME])
        open_bin()  # The rare forms take longer, and nearly any text needs it.
        return lexicon, rare_forms.result()


def _read_rare_forms(data: bytes | None) -> TextTable:
    return TextTable(*unpack_views(data, RARE_FORMS_FILE)) if data else EMPTY
