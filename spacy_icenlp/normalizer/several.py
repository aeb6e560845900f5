"""One token for several words: a verb with clitics, or a word joined to a small one before it."""

from collections.abc import Callable
from operator import itemgetter

from ..common.database import bin_entries
from .ranker import Candidate
from .rules import Clitic, Rules
from .wordgraph import MAX_LETTERS

# The most that the word under a clitic may cost.
CHEAP_EDIT = 4.5
# How much cheaper the rest of a word must be to spell than the whole, if that is a listed word.
SPLIT_GAIN = 5.0
# The rest must be long enough, common enough and cheap enough not to be a word by chance.
SHORTEST_REST, RAREST_REST, DEAREST_REST = 3, 3, 3.0


class Splitter:
    """`best` gives the best candidate for a folded word."""

    def __init__(self, rules: Rules, best: Callable[[str], Candidate]) -> None:
        self._clitics, self._proclitics, self._best = rules.clitics, rules.proclitics, best
        self._endings = tuple(clitic.ending for clitic in rules.clitics)
        self._starts = tuple(rules.proclitics)

    def verb_with_clitics(self, old: str, seam: int | None = None) -> str:
        """The commonest verb that the word may be with clitics, and those; or nothing."""
        if not old.endswith(self._endings):
            return ""
        splits = [(-1, "")]
        for clitic in self._clitics:
            stem = old.removesuffix(clitic.ending)
            holds_seam = seam is None or len(stem) <= seam < len(old)
            if holds_seam and 2 <= len(stem) < min(len(old), MAX_LETTERS) and clitic.fits(stem):
                verb = self._best(stem + clitic.verb_ending)
                if verb.edit_cost <= CHEAP_EDIT and _is_host(verb.word, clitic):
                    splits.append((verb.as_word, f"{verb.word} {clitic.words}"))
        return max(splits, key=itemgetter(0))[1]

    def after_proclitic(self, old: str, whole: Candidate) -> tuple[str, Candidate] | None:
        """A small word and the word after it, if they explain `old` better than `whole` does."""
        is_listed = whole.is_counted or whole.is_word_of_bin or whole.is_name_of_bin
        limit = min(whole.edit_cost - SPLIT_GAIN, DEAREST_REST) if is_listed else DEAREST_REST
        # An edit may have dropped the small word.
        may_be_rest = whole.word[0] != old[0] and not whole.is_by_patterns
        if not (old.startswith(self._starts) and (limit >= 0 or may_be_rest)):
            return None
        for start, word in self._proclitics.items():
            if old.startswith(start) and len(old) - len(start) >= SHORTEST_REST:
                rest = self._best(old.removeprefix(start))
                # Before a vowel, i is j.
                is_glide = word == "í" and rest.word[0] in "aáoóöuúe"
                is_common = rest.as_word + rest.as_name >= RAREST_REST
                is_better = rest.edit_cost <= limit or rest.word == whole.word
                if is_common and is_better and not is_glide:
                    return word, rest
        return None


def needs_no_clitic(old: str, best: Candidate) -> bool:
    """Whether the word is a known one as it stands, without an edit that drops its ending."""
    keeps_ending = best.word[-1] == old[-1] and best.edit_cost <= CHEAP_EDIT / 2
    # The counted texts have some verbs with their clitics attached.
    is_known = best.is_word_of_bin or best.is_name_of_bin or (best.is_counted and best.word != old)
    return is_known and (best.is_by_patterns or keeps_ending)


def _is_host(word: str, clitic: Clitic) -> bool:
    return any(
        word_class == "so" and clitic.verb_mark in mark.removeprefix("OP")
        for _, _, word_class, _, _, mark in bin_entries(word)
    )
