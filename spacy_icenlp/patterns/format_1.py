"""What a file of format 1 means. In that format the tagger and the grammar each had a dialect."""

from collections.abc import Mapping
from typing import NamedTuple


class Dialect(NamedTuple):
    # The shipped lists and the keys that such a file could name, with their names today.
    lists: Mapping[str, str]
    keys: Mapping[str, str]
    # Whether a user's rule that is not placed runs before the shipped ones.
    runs_first: bool
    # Whether a list that a user defines again changes the shipped rules too.
    lists_reach_back: bool


def _unchanged(names: str) -> dict[str, str]:
    return {name: name for name in names.split()}


TAGGER = Dialect(
    lists=_unchanged(
        """coordinators subordinators question-words openers reflexives degree-adverbs approximators
        copulas linking-verbs perfect-auxiliaries modals raising-verbs small-clause-verbs
        saying-verbs dative-subject-verbs accusative-subject-verbs months times durations
        measures"""
    ),
    keys={},
    runs_first=True,
    lists_reach_back=False,
)

GRAMMAR = Dialect(
    lists={
        **_unchanged(
            """naming-verbs perfect-auxiliaries modals control-verbs genitive-prepositions
            companions trailing-pronouns trailing-adjectives short-adverbs titles months time-nouns
            time-endings free-adverbs lone-adverbs place-adverbs particles saying-verbs"""
        ),
        "coordinators": "possible-coordinators",
        "copulas": "complement-verbs",
        "degree-adverbs": "possible-degree-adverbs",
        "dative-subject-verbs": "possible-dative-subject-verbs",
    },
    keys={"ending": "lemma-ends", "agrees": "agree-previous"},
    runs_first=False,
    lists_reach_back=True,
)
