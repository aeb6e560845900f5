"""Training sentences that need no labelling."""

import re
from collections.abc import Iterator, Mapping, Sequence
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
    random = Random(0)
    foreign = {
        label: [name.split() for kind in kinds for name in names[kind] if _is_foreign(name.split())]
        for label, kinds in _KINDS.items()
    }
    for words, entities in sentences:
        new, done = Sentence([], []), 0
        for start, end, label in entities:
            name = words[start:end]
            if label in foreign and _is_foreign(name):
                name = random.choice(foreign[label])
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
        in_bin(words[-1])
        and words[-1].endswith(("i", "u", "um", "ar", "ur", "inn", "ins", "s"))
        or any(word.islower() and in_bin(word) for word in words)
    )
