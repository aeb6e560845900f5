"""Inflects BÍN's words by a model word of their class, and compares the forms with BÍN's.

BÍN's data names no inflection classes, so they are defined here, from its forms alone.
"""

import os
import random
import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language

from ...common.spelling import VOWELS
from ...morphy.user.learner import Model, Paradigm
from ...morphy.user.models import BinWord, bin_word
from ..report import Report, Table, percent

# The learner was developed on seed 1.
SEED = 2024
WORDS = 500
_POOL = 30_000
_HIGHEST_ID = 600_000
_VOWELS = re.compile(f"[{VOWELS}]+")
_PRINCIPAL_PARTS = ("en", "ee", "fn")

Classifier = Callable[[BinWord], Hashable]
Inflector = Callable[[BinWord, str], Paradigm]


class Score(NamedTuple):
    words: int
    right_words: int
    forms: int
    right_forms: int
    # Words passed over because no other word in the pool is of their class.
    alone: int


def endings(word: BinWord) -> dict[str, frozenset[str]]:
    """What follows the start that all forms share when their vowels are ignored, by tag."""
    forms = {word.lemma, *(form for forms in word.forms.values() for form in forms)}
    shared = os.path.commonprefix([_VOWELS.sub("V", form.lower()) for form in forms]).rstrip("V")
    stem = re.compile(re.escape(shared).replace("V", _VOWELS.pattern))
    return {
        tag: frozenset(stem.sub("", form.lower(), count=1) for form in forms)
        for tag, forms in {"lemma": [word.lemma], **word.forms}.items()
    }


def all_endings(word: BinWord) -> Hashable:
    return word.word_class, frozenset(endings(word).items())


def principal_parts(word: BinWord) -> Hashable:
    """What a dictionary gives for a noun: its gender and three endings."""
    own = endings(word)
    parts = (tag for tag in own if len(tag) == 4 and tag[2:] in _PRINCIPAL_PARTS)
    return word.word_class, frozenset(own), frozenset((tag, own[tag]) for tag in parts)


def by_learner(model: BinWord, lemma: str) -> Paradigm:
    learned = Model(model.lemma, model.forms)
    return learned.inflect(lemma) if learned.fits(lemma) else {}


def by_swapping_endings(model: BinWord, lemma: str) -> Paradigm:
    """The baseline: the model's endings on an unchanged stem."""
    own = endings(model)
    stem = lemma.removesuffix(*own["lemma"])
    return {tag: [stem + ending for ending in own[tag]] for tag in model.forms}


def draw_pool(seed: int, size: int = _POOL) -> list[BinWord]:
    """Nouns, adjectives and verbs of BÍN, in a random order."""
    pool: list[BinWord] = []
    for bin_id in random.Random(seed).sample(range(1, _HIGHEST_ID), _HIGHEST_ID - 1):
        word = bin_word(bin_id)
        if word and word.lemma.isalpha():
            pool.append(word)
            if len(pool) == size:
                break
    return pool


def pair_with_models(
    pool: Sequence[BinWord], classify: Classifier, seed: int
) -> Iterator[tuple[BinWord, BinWord | None]]:
    """Each word, with another drawn at random from its class."""
    keys = list(map(classify, pool))
    classes: dict[Hashable, list[BinWord]] = {}
    for word, key in zip(pool, keys, strict=True):
        classes.setdefault(key, []).append(word)
    generator = random.Random(seed)
    for word, key in zip(pool, keys, strict=True):
        others = [other for other in classes[key] if other.lemma != word.lemma]
        yield word, generator.choice(others) if others else None


def score(pool: Sequence[BinWord], classify: Classifier, inflect: Inflector, seed: int) -> Score:
    words = right_words = forms = right_forms = alone = 0
    for word, model in pair_with_models(pool, classify, seed):
        if model is None:
            alone += 1
            continue
        made = inflect(model, word.lemma)
        right = sum(set(made.get(tag, ())) == set(gold) for tag, gold in word.forms.items())
        words, right_words = words + 1, right_words + (right == len(word.forms))
        forms, right_forms = forms + len(word.forms), right_forms + right
        if words == WORDS:
            break
    return Score(words, right_words, forms, right_forms, alone)


def evaluate(nlp: Language, assets: Path, *, seed: int = SEED, pool_size: int = _POOL) -> Report:
    pool = draw_pool(seed, pool_size)
    names = [word for word in pool if not word.lemma.islower()]
    verbs = [word for word in pool if word.lemma.islower() and word.word_class == "so"]
    nominals = [word for word in pool if word.lemma.islower() and word.word_class != "so"]
    nouns = [word for word in nominals if word.word_class != "lo"]
    trials: dict[str, tuple[str, list[BinWord], Classifier, Inflector]] = {
        "forms": ("Nouns and adjectives", nominals, all_endings, by_learner),
        "": ("The same, endings only (baseline)", nominals, all_endings, by_swapping_endings),
        "verbs": ("Verbs", verbs, all_endings, by_learner),
        "names": ("Names", names, all_endings, by_learner),
        "loose": ("Nouns, model chosen by principal parts", nouns, principal_parts, by_learner),
    }
    rows: list[list[str | int | float]] = []
    figures = {}
    for key, (title, words, classify, inflect) in trials.items():
        found = score(words, classify, inflect, seed)
        right = percent(found.right_forms, found.forms)
        whole = percent(found.right_words, found.words)
        rows.append([title, found.words, found.alone, found.forms, right, whole])
        if key:
            figures[f"lexicon.{key}"] = right
    method = (
        f"Words come from a seeded random pool of {len(pool):,} in BÍN. Each gets as its model "
        "another word of the pool, drawn at random from its class: the words of the same word "
        "class and gender that have the same ending in every form. An ending is what follows the "
        "start that all forms share when vowels are ignored, so a model need not show the word's "
        "umlaut. The last row asks only that the endings of the nominative and genitive singular "
        "and the nominative plural agree. A form is right if the spellings generated for its tag "
        "are exactly BÍN's standard ones. Words alone in their class get no model and no score."
    )
    header = ["Words", "Scored", "Alone in class", "Forms", "Forms right", "Words wholly right"]
    return Report([Table("User lexicon", method, header, rows)], figures)
