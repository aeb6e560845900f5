"""The five ways to choose among a lattice's candidate tags."""

from collections.abc import Mapping
from functools import cached_property
from typing import Protocol

from ..common.packing import unpack
from ..common.textfile import Source
from ..lattice import Lattice
from .hmm import TrigramModel
from .perceptron.model import Model, Perceptron
from .rules import RuleTagger
from .rules.stored import stored_sources
from .vote import Vote

GOVERNMENT_FILE = "government.bin"
TRIGRAM_FILE = "trigrams.msgpack.z"
MODEL_FILES = {"perceptron": "perceptron.msgpack.z", "hybrid": "hybrid.msgpack.z"}


class Scorer(Protocol):
    def score(self, lattice: Lattice) -> None:
        """Set the lattice's `best` and `shares`. Threads may call this at the same time."""


class Disambiguator:
    """A method's scorers, in the order they run. It loads from the trained `files` no others."""

    def __init__(
        self,
        method: str,
        files: Mapping[str, bytes],
        extra_rules: Source | None = None,
        rules: Source | None = None,
    ) -> None:
        self._files, self._user_rules = files, (extra_rules, rules)
        methods = {
            "hybrid": lambda: [self.rules, self._perceptron("hybrid", self.rules)],
            "rules": lambda: [self.rules],
            "perceptron": lambda: [self._perceptron("perceptron")],
            "hmm": lambda: [self._trigrams()],
            "vote": lambda: [Vote(self._perceptron("perceptron"), self._trigrams(), self.rules)],
        }
        self._scorers: list[Scorer] = methods[method]()

    def score(self, lattice: Lattice) -> None:
        for scorer in self._scorers:
            scorer.score(lattice)

    @cached_property
    def rules(self) -> RuleTagger:
        files = self._files
        return RuleTagger(files[GOVERNMENT_FILE], *self._user_rules, stored_sources(files))

    def _perceptron(self, method: str, rules: RuleTagger | None = None) -> Perceptron:
        name = MODEL_FILES[method]
        return Perceptron(Model.from_bytes(self._files[name], name), rules)

    def _trigrams(self) -> TrigramModel:
        return TrigramModel(unpack(self._files[TRIGRAM_FILE], TRIGRAM_FILE))
