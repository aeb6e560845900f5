"""The editors of the 15th-century pairs keep some forms that the others modernise: -ligur, gjöra.

A sentence that is spelt like their texts follows them.
"""

import re
from math import log

from .stored import Model, read_times, total_times

# A sentence is late when its words' log odds add up to this. One word says at most the second.
LATE_ODDS = 1.0
MOST_ODDS = 2.5
# How far those editors' reading leads, for each time that its odds grow by e.
LEAD = 2.0

# What the scribe writes, what other editors make of it, and what these do.
_KEPT = ((re.compile("lig"), "leg", "lig"), (re.compile("g[ij](?:[oöó]|a[uv])r"), "ger", "gjör"))


class LateHands:
    def __init__(self, model: Model) -> None:
        self._late = model.late
        late_tokens = sum(map(total_times, model.late.values()))
        self._ratio = (sum(model.in_pairs.values()) - late_tokens + 1) / (late_tokens + 1)

    def odds(self, token: str, old: str, times: int) -> float:
        """The logarithm of how much commoner a form is in the late hands than in the others.

        It is attested `times` in all.
        """
        if not self._late:
            return 0.0
        # Their transcriptions have no special letters, and hardly a ð.
        if max(token) > "\xff" or "ð" in token:
            return -MOST_ODDS
        late = total_times(self._late.get(old))
        others = max(times - late, 0)
        return min(max(log((late * self._ratio + 2) / (others + 2)), -MOST_ODDS), MOST_ODDS)

    def reading(self, old: str, best: str, has_rivals: bool) -> tuple[str, float] | None:
        """Their word for a form, if there is any telling, and how far it leads the best word."""
        if times := read_times(self._late.get(old)):
            word = max(times, key=times.__getitem__)
            others = sum(times.values()) - times[word]
            # The neighbours choose between readings that all editors have.
            if word == best and (others or not has_rivals):
                return None
            return word, log((times[word] + 1) / (others + 1)) * LEAD
        if not self._late:
            return None
        if best.isdigit():
            return (old.replace("j", "i"), LEAD) if old.isalpha() else None
        for written, modern, kept in _KEPT:
            if modern in best and written.search(old):
                return kept.join(best.rsplit(modern, 1)), LEAD
        return None
