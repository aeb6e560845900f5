"""The hand-written part of each spelling: letters, rewrite patterns, clitics and archaic forms."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ..common.errors import InputError
from ..common.spelling import VOWELS
from ..common.textfile import Source, read_source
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

_CLASSES = {"V": f"[{VOWELS}]", "C": f"[^#{VOWELS}]", "L": "[^#]"}
_CONTEXT = r"(?:[^\W\d_]|[# ]|\[[^\W\d_]+\])*"
_PATTERN = re.compile(rf"([^\W\d_]+) *> *(\w{{1,8}})(?: */({_CONTEXT})_({_CONTEXT}))?")


class Pattern(NamedTuple):
    """`old > new / left _ right`: a change of letters that may apply where its context is found."""

    old: str
    new: str
    # Finds where `old` starts, in a word with `#` at each end.
    places: re.Pattern[str]
    example: str
    norm: str

    def starts(self, word: str) -> Iterator[int]:
        return (match.start() - 1 for match in self.places.finditer(f"#{word}#"))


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
        return re.fullmatch(_context(self.after), stem[-1:]) is not None


class Letters:
    """Puts a word in small letters, and replaces those that today's alphabet lacks."""

    def __init__(self, replacements: dict[str, str]) -> None:
        self._replacements = replacements
        longest_first = sorted(replacements, key=len, reverse=True)
        self._finder = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    def fold(self, word: str) -> str:
        return self._finder.sub(lambda match: self._replacements[match[0]], word.lower())

    def fold_keys(self, lexicon: Mapping[str, str]) -> dict[str, str]:
        return {self.fold(old): modern for old, modern in lexicon.items()}


class Rules(NamedTuple):
    letters: Letters
    patterns: list[Pattern]
    clitics: list[Clitic]
    # By folded old form.
    archaic: dict[str, str]


def load_rules(spelling: str) -> Rules:
    patterns = [
        pattern
        for name in PATTERN_FILES[spelling]
        for pattern in read_patterns(read_source(DATA / name))
    ]
    if spelling == "pre-1974":
        return Rules(Letters({}), patterns, [], {})
    columns = ("letter", "replacement", "example", "norm")
    rows = read_rows(read_source(DATA / "letters.tsv"), columns)
    letters = Letters({old: new for _, (old, new, _, _) in rows})
    clitics = [
        Clitic(ending, after, "" if verb_ending == NOTHING else verb_ending, *rest)
        for _, (ending, after, verb_ending, *rest) in read_rows(
            read_source(DATA / "clitics.tsv"), Clitic._fields
        )
    ]
    archaic = read_lexicon(read_source(DATA / "archaic.tsv"))
    return Rules(letters, patterns, clitics, letters.fold_keys(archaic))


def read_patterns(source: Source) -> Iterator[Pattern]:
    for line, (text, example, norm) in read_rows(source, ("pattern", "example", "norm")):
        match = _PATTERN.fullmatch(text)
        if match is None or not (match[2] == NOTHING or is_plain(match[2])):
            cause = f"{text!r} is not of the form `old > new` or `old > new / left _ right`"
            raise InputError(source.name, line, cause)
        old, new, left, right = match.groups("")
        places = re.compile(f"(?<={_context(left)})(?={old}{_context(right)})")
        yield Pattern(old, "" if new == NOTHING else new, places, example, norm)


def _context(text: str) -> str:
    return "".join(_CLASSES.get(symbol, symbol) for symbol in text.replace(" ", ""))
