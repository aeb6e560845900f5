"""A word as the model sees it."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache

from .knowledge import COUNT, HABITS, KINDS, Knowledge, bin_sections, stem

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
        "features",
        "form",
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
        self.can_start = lower != form or is_proper(tag) or knowledge.lacks_capital(form)
        self.can_end = self.can_start or tag[:1] in NOMINAL or form[:1].isdigit()
        self.can_join = self.can_end or lower in _JOINERS
        self.features: list[int] | None = None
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

    def _name_features(self, knowledge: Knowledge) -> Iterator[str]:
        name = knowledge.spelling(self.form)
        yield from (f"end={self.lower[-2:]}", f"end={self.lower[-4:]}", f"size={len(name) // 2}")
        yield from (f"bin={section}" for section in bin_sections(name) or ["none"])
        yield f"common={bool(bin_sections(self.lower))} {self.shape}"
        yield from (f"listed={kind}" for kind in knowledge.listed(name).split())
        if "-" in name[1:-1]:
            first, _, last = name.rpartition("-")
            yield f"hyphen={last.islower()} {knowledge.head(self.lemma.rpartition('-')[2])}"
            yield f"hyphen={last.islower()} after {_likeliest(knowledge.usage(first))}"
            yield f"hyphen before {_likeliest(knowledge.usage(last))}"
        if digits := knowledge.usage(name):
            yield from _steps((*KINDS, *HABITS), digits)
            self.kind = _likeliest(digits).upper()
        else:
            yield "unseen"
            self.kind = UNSEEN
        if not digits or digits[COUNT] < "2":
            yield from _steps(_ENDINGS, knowledge.ending(name))


def is_proper(tag: str) -> bool:
    return tag[:1] == "n" and tag[-1] == "s"


def _likeliest(digits: str) -> str:
    return KINDS[digits.index(max(digits[: len(KINDS)]))] if digits else ""


def _steps(names: tuple[str, ...], digits: str) -> list[str]:
    """A feature for each step that a digit has reached, so that near values share their weights."""
    return [step for pair in zip(names, digits, strict=False) for step in _steps_of(*pair)]


@cache
def _steps_of(name: str, digit: str) -> list[str]:
    return [f"{name}>{step}" for step in range(int(digit))]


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
