"""The labels that a grammar makes, and the span group that each belongs to."""

from typing import NamedTuple

from ..tagset.glossary import FUNCTIONS

PHRASES_KEY = "phrases"
FUNCTIONS_KEY = "functions"
LINKS_KEY = "icenlp_links"
PARSE_KEYS = (PHRASES_KEY, FUNCTIONS_KEY, LINKS_KEY)

# Links from one verb to an earlier one: `hafði … lesið`, and `kom og las`.
CONTINUES = "continues"
SHARES = "shares"
VERB_LINKS = (CONTINUES, SHARES)

VERBLESS_FUNCTIONS = frozenset({"QUAL", "TIMEX"})


class Label(NamedTuple):
    # Without its arrow, and with it: `SUBJ`, `SUBJ>`.
    name: str
    full: str
    # Empty for a hidden group, which only the rules see.
    group: str


def group_of(name: str) -> str:
    return FUNCTIONS_KEY if name in FUNCTIONS else PHRASES_KEY
