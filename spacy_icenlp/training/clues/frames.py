"""GreynirEngine's tables of government, as skeleton sentences that the `LOOKUP` rules can count."""

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from ...common.errors import InputError
from ...patterns.lists import preposition_cases
from ..corpus import Sentence, Word

# The tables' names for the cases, with each one's letter in a tag; and the reflexive pronoun.
_CASES = {"nf": "n", "þf": "o", "þgf": "þ", "ef": "e", "sig": "o", "sér": "þ", "sín": "e"}
_PRONOUNS = {"n": "hún", "o": "hana", "þ": "henni", "e": "hennar"}


def read_frames() -> list[Sentence]:
    """A sentence for each frame of a verb, a noun or an adjective."""
    # Importing the package would load its grammar.
    spec = find_spec("reynir")
    if spec is None or spec.origin is None:
        raise InputError("reynir", None, "not installed; run pip install 'spacy_icenlp[train]'")
    folder = Path(spec.origin).with_name("config")
    frames = [
        *_section(folder / "Verbs.conf", "verb_objects", "sng"),
        *_section(folder / "AdjectivePredicates.conf", "adjective_predicates", "lkensf"),
        *_section(folder / "NounPredicates.conf", "noun_predicates", "nken"),
        *_section(folder / "NounPrepositions.conf", "noun_predicates", "nken"),
    ]
    return list(map(list, dict.fromkeys(map(tuple, frames))))


def _section(path: Path, name: str, tag: str) -> Iterator[Sentence]:
    is_inside = False
    for line in path.read_text("utf-8").splitlines():
        entry = line.partition("#")[0].strip()
        if entry.startswith("["):
            is_inside = entry == f"[{name}]"
        # The tables also list common mistakes, and readings that their parser should avoid.
        elif is_inside and not any(flag in entry for flag in ("$error", "$score(-", "$weak")):
            yield from skeletons(entry.partition("$")[0], tag)


def skeletons(entry: str, tag: str) -> Iterator[Sentence]:
    """`setja |þf /á þf *upp` gives *setja upp hana á*: one sentence for each preposition."""
    head, *phrases = entry.replace("|", " ").split("/")
    if not head.split():
        return
    lemma, *objects = (item for item in head.split() if item[0] != "*")
    if tag == "sng" and lemma.endswith("st"):
        tag = "snm"
    particles = [_adverb(item[1:]) for item in entry.split() if item[0] == "*"]
    cases = [_CASES.get(item) for item in objects]
    if None in cases:
        return
    start = [Word(lemma, tag, lemma), *particles, *(_pronoun(case) for case in cases if case)]
    if cases:
        yield start
    for phrase in phrases:
        compound, *nominal = (item for item in phrase.split() if item[0] != "*")
        *adverbs, preposition = compound.split("_")
        case = _CASES.get(" ".join(nominal).removesuffix("_ft"))
        if case and len(preposition_cases().get(preposition, ())) > 1:
            yield [*start, *map(_adverb, adverbs), Word(preposition, "a" + case, preposition)]


def _adverb(form: str) -> Word:
    return Word(form, "aa", form)


def _pronoun(case: str) -> Word:
    return Word(_PRONOUNS[case], "fpve" + case, "hún")
