"""The hand-written part of each spelling: letters, rewrite patterns, clitics and archaic forms."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..common.errors import InputError
from ..common.spelling import VOWELS
from ..common.textfile import Source, read_source
from .editor import Rewrite
from .letters import KEPT_BY_EDITORS, KEPT_BY_SCRIBES, Letters
from .pairs import read_lexicon, read_rows
from .wordgraph import is_plain

DATA = Path(__file__).parent / "data"

# Each spelling has its own patterns and those of the later spellings.
PATTERN_FILES = {
    "pre-1974": ("pre-1974.tsv",),
    "old-norse": ("pre-1974.tsv", "old-norse.tsv"),
    "manuscript": ("pre-1974.tsv", "old-norse.tsv", "manuscript.tsv"),
}
NOTHING = "0"

# Some letters, and whether a letter of the class is among them.
_CLASSES = {"V": (VOWELS, True), "C": (f"#{VOWELS}", False), "L": ("#", False)}
_SYMBOL = re.compile(r"\[.*?\]|\S")
_CONTEXT = r"(?:[^\W\d_]|[# ]|\[[^\W\d_]+\])*"
_PATTERN = re.compile(rf"([^\W\d_]+) *> *(\w{{1,8}})(?: */({_CONTEXT})_({_CONTEXT}))?")


class Pattern(NamedTuple):
    """`old > new / left _ right`: a change of letters that may apply where its context is found."""

    old: str
    new: str
    rewrite: Rewrite
    example: str
    norm: str

    def starts(self, word: str) -> Iterator[int]:
        return (start for start in range(len(word)) if self.rewrite.fits(word, start))


class Clitic(NamedTuple):
    ending: str
    # The class of the letter before the ending.
    after: str
    verb_ending: str
    words: str
    verb_mark: str
    example: str
    norm: str

    def fits(self, stem: str) -> bool:
        return all((stem[-1] in letters) == is_among for letters, is_among in _context(self.after))


class Rules(NamedTuple):
    letters: Letters
    patterns: list[Pattern]
    # Patterns that apply only to words that BÍN lacks and that have no capital.
    bold_patterns: Sequence[Pattern] = ()
    clitics: Sequence[Clitic] = ()
    # By folded old form: archaic forms, and the small words that are written on to the next.
    archaic: Mapping[str, str] = {}
    proclitics: Mapping[str, str] = {}
    # Whether a Roman numeral may be in small letters.
    has_numerals: bool = False
    # Whether the writers divide words freely and give names no capital.
    is_scribal: bool = False


def load_rules(spelling: str) -> Rules:
    patterns = [pattern for name in PATTERN_FILES[spelling] for pattern in _patterns(name)]
    if spelling == "pre-1974":
        return Rules(Letters({}), patterns, bold_patterns=_patterns("early-print.tsv"))
    is_scribal = spelling == "manuscript"
    letters = Letters(
        _replacements("letters.tsv"), KEPT_BY_SCRIBES if is_scribal else KEPT_BY_EDITORS
    )
    clitics = [
        Clitic(ending, after, "" if verb_ending == NOTHING else verb_ending, *rest)
        for _, (ending, after, verb_ending, *rest) in read_rows(
            read_source(DATA / "clitics.tsv"), Clitic._fields
        )
    ]
    return Rules(
        letters,
        patterns,
        clitics=clitics,
        archaic=letters.fold_keys(read_lexicon(read_source(DATA / "archaic.tsv"))),
        proclitics=_replacements("proclitics.tsv") if is_scribal else {},
        has_numerals=True,
        is_scribal=is_scribal,
    )


def _patterns(name: str) -> list[Pattern]:
    return list(read_patterns(read_source(DATA / name)))


def _replacements(name: str) -> dict[str, str]:
    rows = read_rows(read_source(DATA / name), ("form", "replacement", "example", "norm"))
    return {old: new for _, (old, new, _, _) in rows}


def read_patterns(source: Source) -> Iterator[Pattern]:
    for line, (text, example, norm) in read_rows(source, ("pattern", "example", "norm")):
        match = _PATTERN.fullmatch(text)
        if match is None or not (match[2] == NOTHING or is_plain(match[2])):
            cause = f"{text!r} is not of the form `old > new` or `old > new / left _ right`"
            raise InputError(source.name, line, cause)
        old, new, left, right = match.groups("")
        new = "" if new == NOTHING else new
        yield Pattern(old, new, Rewrite(old, new, _context(left), _context(right)), example, norm)


def _context(text: str) -> list[tuple[str, bool]]:
    return [_CLASSES.get(symbol, (symbol.strip("[]"), True)) for symbol in _SYMBOL.findall(text)]
