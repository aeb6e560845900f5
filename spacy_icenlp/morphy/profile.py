"""What the analyser knows about one word form."""

from typing import NamedTuple


class Analysis(NamedTuple):
    """One reading of a word, and the step of the analyser that gave it."""

    tag: str
    lemma: str
    origin: str


class Profile(NamedTuple):
    """A word form's tag profile: its inner tags, likeliest first, and the analyses behind them."""

    word: str
    tags: tuple[str, ...]
    # For each tag: its estimated probability, and its likeliest lemma with that lemma's origin.
    shares: tuple[float, ...]
    lemmas: tuple[str, ...]
    origins: tuple[str, ...]
    # Analyses that repeat a tag with another lemma, likeliest first.
    homographs: tuple[tuple[str, str, str], ...]
    # Times seen in the training corpora.
    frequency: int

    @property
    def analyses(self) -> list[Analysis]:
        first = map(Analysis, self.tags, self.lemmas, self.origins)
        return [*first, *map(Analysis._make, self.homographs)]
