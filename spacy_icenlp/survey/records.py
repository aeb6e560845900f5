"""What is found in a text, and what is made of it. Free of spaCy, to travel between processes."""

from typing import NamedTuple

HYPERNYM, COORDINATION = "hypernym", "coordination"


class Example(NamedTuple):
    # A sentence on one line, or its middle if it is long.
    text: str
    # The characters of the two words in `text`.
    first_start: int
    first_end: int
    second_start: int
    second_end: int
    file: str
    line: int


class Occurrence(NamedTuple):
    kind: str
    first: str
    second: str
    first_class: str
    second_class: str
    rule: str
    example: Example


class Instance(NamedTuple):
    """A place where a phrase pattern stands."""

    # As the rule that would match it: its name, its placement and its `match` line.
    name: str
    placement: str
    pattern: str
    first: str
    second: str
    # The kind of relation that the present rules find there, if any.
    found_as: str
    text: str
    file: str
    line: int


class Findings(NamedTuple):
    """All that is counted of one Doc."""

    occurrences: list[Occurrence]
    # Each sentence's content words, as lemma and class.
    sentences: list[list[tuple[str, str]]]
    instances: list[Instance]


class Pair(NamedTuple):
    kind: str
    first: str
    second: str
    # 0 if it is inferred.
    frequency: int
    association: float | None
    relatedness: float | None
    # For an inferred pair: the word that `first` is coordinated with, and that is a `second`.
    via: str | None


# Lemmas, each with its cosine to the cluster's centre.
Cluster = list[tuple[str, float]]
