"""A word while its label is being worked out."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .tagsets import FAMILY, Tags, families, family_tags, nearest, preferring, values


@dataclass(slots=True, eq=False)
class Draft:
    form: str
    # The tags that are still possible; never empty once the reader has set it.
    tags: Tags = frozenset()
    # What people said, where a tagger's rival reading is among the tags.
    stated: tuple[str, ...] = ()
    # What a tagger said, if that is worth anything.
    guess: str = ""
    # Features to fall back on where nothing firmer decides, the surest first.
    hints: tuple[str, ...] = ()
    # The lemma that goes with each tag, and the one for any other tag.
    lemmas: Mapping[str, str] = field(default_factory=dict)
    lemma: str = ""
    # False where the lemma may be no more than a parser's first choice.
    is_lemma_checked: bool = True
    # The tag to put first if several remain.
    best: str = ""

    def narrow(self, tags: Tags) -> None:
        """Keep only these tags, unless none of them is possible."""
        self.tags = self.tags & tags or self.tags

    def keep_family(self, family: str) -> None:
        self.narrow(family_tags(family))

    def prefer(self, *names: str) -> None:
        self.tags = preferring(self.tags, names)

    def follow_guess(self) -> None:
        if self.guess and FAMILY[self.guess] in self.families:
            self.tags = nearest(self.tags, self.guess)
        self.prefer(*self.hints)

    @property
    def families(self) -> frozenset[str]:
        return families(self.tags)

    @property
    def cases(self) -> frozenset[str]:
        """The cases the word may be in; none for a preposition, which only governs one."""
        return values(self.tags - family_tags("prep"), "case")
