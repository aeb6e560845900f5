"""The five ways to choose among a lattice's candidate tags."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import Protocol

from ..common.packing import unpack
from ..common.textfile import Source
from ..lattice import Lattice, Word
from .hmm import TrigramModel
from .perceptron.model import Model, Perceptron, arrange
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
        methods: dict[str, Callable[[], list[Scorer]]] = {
            "hybrid": self._hybrid,
            "rules": lambda: [self.rules],
            "perceptron": lambda: [Perceptron(self._model("perceptron"))],
            "hmm": lambda: [self._trigrams()],
            "vote": lambda: [
                Vote(Perceptron(self._model("perceptron")), self._trigrams(), self.rules)
            ],
        }
        self._scorers = methods[method]()

    def tag(self, words: list[Word], bounds: Iterable[int] = ()) -> Lattice:
        lattice = Lattice(words, bounds)
        for scorer in self._scorers:
            scorer.score(lattice)
        return lattice

    @cached_property
    def rules(self) -> RuleTagger:
        files = self._files
        return RuleTagger(files[GOVERNMENT_FILE], *self._user_rules, stored_sources(files))

    def _hybrid(self) -> list[Scorer]:
        # Unpacking and arranging need no GIL, so they can go on while the rules are compiled.
        with ThreadPoolExecutor(1) as pool:
            model = pool.submit(self._model, "hybrid")
            arranged = pool.submit(lambda: arrange(model.result(), with_rules=True))
            return [self.rules, Perceptron(model.result(), self.rules, arranged.result())]

    def _model(self, method: str) -> Model:
        return Model.from_bytes(self._files[MODEL_FILES[method]], MODEL_FILES[method])

    def _trigrams(self) -> TrigramModel:
        return TrigramModel(unpack(self._files[TRIGRAM_FILE], TRIGRAM_FILE))
