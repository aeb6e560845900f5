"""Training sentences that need no labelling."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, chain
from pathlib import Path
from random import Random

from ...common.database import in_bin
from ...common.textfile import read_source
from ...ner.matches import Match
from ..readers.brackets import read_trees
from .sentences import Sentence

_NAME_TERMINALS = frozenset({"person", "sérnafn", "fyrirtæki", "entity", "gata"})
_HYPHEN = re.compile(r"(?<=\w)-(?=[A-ZÁÉÍÓÚÝÞÆÖ])")
_LONG_WORD = 8
_KINDS = {"PERSON": ["person"], "LOC": ["place"], "ORG": ["organisation", "team"], "MISC": ["work"]}


def nameless_news(assets: Path) -> Iterator[Sentence]:
    """GreynirCorpus's sentences without a name, since the labelled ones were chosen for theirs."""
    for path in sorted((assets / "greynir" / "devset" / "psd").glob("*.gld"))[::2]:
        for tree in read_trees(read_source(path)):
            words = [word for leaf in tree for word in leaf.words]
            rest = "".join(words)[1:]
            if (
                words
                and rest == rest.lower()
                and _NAME_TERMINALS.isdisjoint(leaf.category for leaf in tree)
                and not any(lemma[:1].isupper() for lemma in tree[0].lemmas)
                and in_bin(words[0].lower())
            ):
                yield Sentence(words, [])


def with_listed_names(
    sentences: Sequence[Sentence], names: Mapping[str, list[str]]
) -> Iterator[Sentence]:
    """The sentences again, with listed names for their foreign ones, which have no cases to fit."""
    random, foreign = Random(0), _foreign_names(names)
    return _with_other_names(sentences, lambda label, size: random.choice(foreign[label, size > 1]))


def with_unknown_names(
    sentences: Sequence[Sentence], names: Mapping[str, list[str]]
) -> Iterator[Sentence]:
    """The same with names that no corpus has, so that the words around them must tell the kind."""
    random, foreign = Random(1), _foreign_names(names)

    def invent(label: str, size: int) -> list[str]:
        first, *rest = random.choice(foreign[label, size > 1])
        (other,) = random.choice(foreign[label, False])
        if label == "PERSON" and rest:
            return [first, _spliced(rest[-1], other)]
        return [_spliced(first, other), *rest]

    return _with_other_names(sentences, invent)


def with_new_beginnings(sentences: Sequence[Sentence]) -> Iterator[Sentence]:
    """The sentences again, each name with the first half of another and its own inflection."""
    random, firsts = Random(0), defaultdict(list)
    for words, entities in sentences:
        for start, _, label in entities:
            firsts[label].append(words[start])
    for words, entities in sentences:
        new = list(words)
        for start, _, label in entities:
            other = random.choice(firsts[label])
            # At a sentence's start an unknown word is as often no name.
            if start and words[start - 1].isalpha():
                new[start] = _spliced(other, words[start])
        if new != words:
            yield Sentence(new, entities)


def from_a_long_word(sentences: Sequence[Sentence]) -> Iterator[Sentence]:
    """Each sentence from its first long ordinary word, whose capital then makes no name."""
    for words, entities in sentences:
        named = {at for start, end, _ in entities for at in range(start, end)}
        for at, word in enumerate(words[:-3]):
            if len(word) >= _LONG_WORD and word.islower() and at not in named:
                moved = [Match(one.start - at, one.end - at, one.label) for one in entities]
                kept = [one for one in moved if one.start > 0]
                yield Sentence([word.capitalize(), *words[at + 1 :]], kept)
                break


def _spliced(first: str, second: str) -> str:
    end = second[len(second) // 2 :]
    return first[: len(first) // 2 + 1] + (end.upper() if first.isupper() else end.lower())


def _foreign_names(names: Mapping[str, list[str]]) -> dict[tuple[str, bool], list[list[str]]]:
    """By their label, and by whether they have several words."""
    foreign = defaultdict(list)
    for label, kinds in _KINDS.items():
        for words in filter(_is_foreign, (name.split() for kind in kinds for name in names[kind])):
            foreign[label, len(words) > 1].append(words)
    return foreign


def _with_other_names(
    sentences: Sequence[Sentence], choose: Callable[[str, int], list[str]]
) -> Iterator[Sentence]:
    for words, entities in sentences:
        new, done = Sentence([], []), 0
        for start, end, label in entities:
            name = words[start:end]
            if label in _KINDS and _is_foreign(name):
                name = choose(label, len(name))
            new.words.extend(words[done:start] + name)
            new.entities.append(Match(len(new.words) - len(name), len(new.words), label))
            done = end
        new.words.extend(words[done:])
        if new.words != words:
            yield new


def with_hyphens_apart(sentences: Sequence[Sentence]) -> Iterator[Sentence]:
    """Some corpora make a token of the hyphen in a name: Norður - Ameríka, Skalla - Grímur."""
    for words, entities in sentences:
        parts = [_HYPHEN.sub(" - ", word).split() or [word] for word in words]
        starts = [0, *accumulate(map(len, parts))]
        moved = [Match(starts[start], starts[end], label) for start, end, label in entities]
        if any(
            new.end - new.start > old.end - old.start
            for new, old in zip(moved, entities, strict=True)
        ):
            yield Sentence(list(chain.from_iterable(parts)), moved)


def _is_foreign(words: Sequence[str]) -> bool:
    return all(word.isascii() and "-" not in word for word in words) and not (
        words[0].islower()
        or len(words[-1]) == 1
        or in_bin(words[-1])
        and words[-1].endswith(("i", "u", "um", "ar", "ur", "inn", "ins", "s"))
        or any(word.islower() and in_bin(word) for word in words)
    )
