"""A word as the model sees it."""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache

from ..common.database import in_bin
from .knowledge import COUNT, HABITS, KINDS, SPORT, Knowledge, bin_sections, stem

# Turns features into their numbers, and leaves out those that have none.
Numbering = Callable[[Iterable[str]], list[int]]

# The first letters of the tags of nouns, adjectives, foreign words and unknown ones.
NOMINAL = ("n", "l", "e", "x")
# The `kind` of a name that the corpus does not have.
UNSEEN = "?"
# Lower-case words that can stand inside a name, though not last.
_JOINERS = frozenset(
    {"og", "í", "á", "við", "um", "fyrir", "af", "frá", "úr", "án", "gegn", "til", "hinn", "inn"}
    | {"&", "-", "–", "/", "'", "’", ".", "of", "the", "and", "for", "de", "van", "von", "der", "a"}
)
_SIDES = tuple(f"{side}:{kind}" for side in ("precedes", "follows") for kind in KINDS)
_ENDINGS = tuple(f"ending:{kind}" for kind in KINDS)


class Word:
    """A form with its tag and lemma. Its features are computed only if a name may be near."""

    __slots__ = (
        "can_end",
        "can_join",
        "can_start",
        "case",
        "features",
        "form",
        "is_respelled",
        "is_sporting",
        "kind",
        "lemma",
        "lower",
        "shape",
        "stem",
        "tag",
    )

    def __init__(self, form: str, tag: str, lemma: str, knowledge: Knowledge) -> None:
        self.form, self.tag, self.lemma = form, tag, lemma
        self.lower = lower = form.lower()
        is_nominal = tag[:1] in NOMINAL
        self.can_start = (
            lower != form or is_nominal and (is_proper(tag) or knowledge.lacks_capital(form))
        )
        self.can_end = self.can_start or is_nominal or form[:1].isdigit() and form.isalnum()
        self.can_join = self.can_end or lower in _JOINERS
        self.is_sporting = knowledge.listed(lemma.lower()) == SPORT
        self.is_respelled = False
        self.features: list[int] | None = None
        self.case = tag[3:4] if is_nominal else ""
        self.kind = self.shape = self.stem = ""

    def describe(self, knowledge: Knowledge, number: Numbering) -> None:
        self.shape, self.stem = _shape(self.form, self.tag), stem(self.form)
        self.kind = self.tag[:1]
        self.features = number(self._features(knowledge))

    def _features(self, knowledge: Knowledge) -> list[str]:
        tag, lemma = self.tag, self.lemma.lower() or self.lower
        found = [f"form={self.form}", f"lemma={lemma}", f"shape={self.shape}", *_of_tag(tag)]
        if tag[:1] == "n" and (head := knowledge.head(lemma)):
            found += f"head={head}", f"head={head} {self.can_start} {tag[4:]}"
            self.kind = head
        if self.can_start:
            found += self._name_features(knowledge)
        if self.form == self.lower:
            found += _steps(_SIDES, knowledge.company(self.form))
        return found

    def _name_features(self, knowledge: Knowledge) -> list[str]:
        name = knowledge.spelling(self.form)
        if not knowledge.usage(name) and knowledge.usage(self.lemma):
            name = self.lemma
        found = [
            f"end={self.lower[-2:]}",
            f"end={self.lower[-4:]}",
            f"size={len(name) // 2}",
            f"common={in_bin(self.lower)} {self.shape}",
            *[f"bin={section}" for section in bin_sections(name) or ["none"]],
            *[f"listed={kind}" for kind in knowledge.listed(name).split()],
        ]
        if "-" in name[1:-1]:
            first, _, last = name.rpartition("-")
            found += (
                f"hyphen={last.islower()} {knowledge.head(self.lemma.rpartition('-')[2])}",
                f"hyphen={last.islower()} after {_likeliest(knowledge.usage(first))}",
                f"hyphen before {_likeliest(knowledge.usage(last))}",
            )
        digits = knowledge.usage(name)
        self.kind = _likeliest(digits).upper() or UNSEEN
        found += _steps(KINDS, digits[:COUNT]) + _steps(HABITS, digits[COUNT:]) or ["unseen"]
        if not digits or digits[COUNT] < "2":
            found += _steps(_ENDINGS, knowledge.ending(name))
        return found


def is_proper(tag: str) -> bool:
    return tag[:1] == "n" and tag[-1] == "s"


def _likeliest(digits: str) -> str:
    return KINDS[digits.index(max(digits[: len(KINDS)]))] if digits else ""


@lru_cache(4096)
def _steps(names: tuple[str, ...], digits: str) -> list[str]:
    """A feature for each step that a digit has reached, so that near values share their weights."""
    pairs = zip(names, digits, strict=False)
    return [f"{name}>{step}" for name, digit in pairs for step in range(int(digit))]


@cache
def _of_tag(tag: str) -> list[str]:
    found = [f"tag={tag}", f"class={tag[:1]}"]
    if tag[:1] in ("n", "l"):
        found += f"case={tag[0]}{tag[3:4]}", f"article={tag[0]}{tag[4:]}"
    return found


def _shape(form: str, tag: str) -> str:
    if form.islower():
        return tag[:1] + ("e" if tag[3:4] == "e" and tag[0] in "nl" else "") + "s" * is_proper(tag)
    if form[:1].isdigit():
        return "0" if form.isdigit() else "0."
    if form.isupper():
        return "A." if len(form.rstrip(".")) == 1 else "AA" if len(form) < 5 else "AAAAA"
    if form.istitle():
        return "Aa-" if form[-1] == "-" else "Aa"
    return form[:1] if form == form.lower() else "Aa-a" if "-" in form else "aA"
