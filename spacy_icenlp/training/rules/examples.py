"""The rules' own examples, which a fit must not break: they stand for what the corpus lacks."""

from collections.abc import Callable
from functools import cache

from ...morphy.profile import Profile
from ...tagger.rules import RuleTagger
from ...tagger.rules.examples import check_rule


class Examples:
    """Guards those that pass under the tagger's present values."""

    def __init__(self, tagger: RuleTagger, profile: Callable[[str], Profile]) -> None:
        self._tagger, self._profile = tagger, cache(profile)
        self._guarded = list(filter(self._pass, range(1, len(tagger.rule_names))))

    def allow(self, rule: int, value: float) -> bool:
        """Sets a rule's value, and tells whether the examples still pass."""
        self._tagger.matcher.set_strength(rule, value)
        return all(map(self._pass, self._guarded))

    def _pass(self, rule: int) -> bool:
        return not any(check_rule(self._tagger, rule, self._profile))
