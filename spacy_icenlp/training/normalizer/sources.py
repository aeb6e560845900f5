"""The texts that each spelling learns from, as pairs of an old form and its modern word."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress
from operator import not_
from pathlib import Path
from typing import NamedTuple

from ...common.database import in_bin
from ...formats.xml.menota import MenotaWord
from ...normalizer.letters import Letters
from ...normalizer.numerals import numeral_value
from ...normalizer.stored import Attested
from .counts import Tally, with_leg
from .edits import is_respelling
from .histnorm import histnorm_pairs, soundness
from .menota import is_name
from .modernise import Moderniser
from .sagas import TRAINING_SAGAS, saga_pairs

Pairs = Sequence[tuple[str, str]]

LATE = "histnorm"
FOLDS = 4
BLOCK = 2000
# A pair of unlike words is a difference between editions unless it is seen this often.
UNLIKE_TIMES = 3

_LATIN = re.compile("c|[pt]h|ae|oe")


class Source(NamedTuple):
    """A running text. On its modern side only names have a capital."""

    # Two sources of one name have the same modern side.
    name: str
    pairs: Pairs
    # The fold that sets the whole text aside. Without one, each fold sets a part of it aside.
    fold: int | None = None

    def split(self, fold: int) -> tuple["Source", "Source"]:
        """What a fold sets aside, and the rest."""
        block = max(min(BLOCK, len(self.pairs) // FOLDS), 1)
        aside = [
            fold == (index // block % FOLDS if self.fold is None else self.fold)
            for index in range(len(self.pairs))
        ]
        return (
            self._replace(pairs=list(compress(self.pairs, aside))),
            self._replace(pairs=list(compress(self.pairs, map(not_, aside)))),
        )


Corpora = Mapping[str, Sequence[Source]]


def saga_sources(assets: Path, tally: Tally) -> list[Source]:
    return [Source(saga, _true_cased(saga_pairs(assets, saga), tally)) for saga in TRAINING_SAGAS]


def histnorm_source(assets: Path, tally: Tally) -> Source:
    pairs = histnorm_pairs(assets, "train")
    sound = soundness(pairs)
    names = _sure_names(_true_cased(compress(pairs, map(not_, sound)), tally))
    return Source(LATE, [*_true_cased(compress(pairs, sound), tally), *names])


def _sure_names(faulty: Pairs) -> Pairs:
    """Names that are right where the modern side is faulty: BÍN's, and common foreign ones."""
    times = Counter(faulty)
    return [
        (old, modern)
        for old, modern in faulty
        # This scribe writes R for any r that opens a word.
        if old.istitle() and modern.istitle() and old[0] != "R"
        if in_bin(modern) or old == modern and times[old, modern] >= UNLIKE_TIMES and old.isascii()
    ]


def menota_sources(
    manuscripts: Mapping[str, Sequence[MenotaWord]], moderniser: Moderniser, tally: Tally
) -> tuple[list[Source], list[Source]]:
    """The normalised and the diplomatic side of each manuscript.

    A fold sets whole manuscripts aside, so that the weights suit a hand that was never seen.
    """
    normalised, diplomatic = [], []
    for rank, name in enumerate(sorted(manuscripts, key=lambda name: -len(manuscripts[name]))):
        words = [
            (word, modern if is_name(word) else tally.true_case(modern))
            for word, modern in moderniser.modernise(manuscripts[name])
            # The rules for clitics need no pairs.
            if modern.count(" ") == word.norm.count(" ")
        ]
        as_normalised = [(word.norm, modern) for word, modern in words]
        as_written = [(w.dipl, modern) for w, modern in words if not _is_latinised(w.dipl, modern)]
        normalised.append(Source(name, as_normalised, rank % FOLDS))
        diplomatic.append(Source(name, as_written, rank % FOLDS))
    return normalised, diplomatic


def _is_latinised(written: str, modern: str) -> bool:
    """Editors give a classical name its Latin spelling, which is no modern form of the scribe's."""
    added = set(_LATIN.findall(modern.lower())) - set(_LATIN.findall(written.lower()))
    return bool(added) and modern.istitle() and modern.isascii()


def _true_cased(pairs: Iterable[tuple[str, str]], tally: Tally) -> Pairs:
    return [(old, tally.true_case(modern)) for old, modern in pairs]


def modern_texts(corpora: Corpora) -> list[list[str]]:
    sources = {source.name: source for sources in corpora.values() for source in sources}
    return [[modern for _, modern in source.pairs] for source in sources.values()]


def count_pairs(sources: Iterable[Source], letters: Letters, as_edited: bool = False) -> Attested:
    """With one convention for numerals and -legur, unless `as_edited`."""
    counts: Counter[tuple[str, str]] = Counter()
    for (token, modern), count in Counter(pair for each in sources for pair in each.pairs).items():
        old, modern = letters.read(token)[1], modern.lower()
        # Scribes write the parts of a compound apart.
        old = old if " " in modern else old.replace(" ", "")
        is_numeral = modern.isdigit() or numeral_value(old) is not None and len(modern) > 1
        if as_edited or not is_numeral:
            counts[old, modern if as_edited else with_leg(modern)] += count
    attested: Attested = {}
    for (old, modern), count in sorted(counts.items()):
        word = old.replace(" ", "")
        if word.isalpha() and (
            count >= UNLIKE_TIMES or is_respelling(word, modern.replace(" ", ""))
        ):
            attested.setdefault(old, {})[modern] = count
    return attested
