"""Supine or past participle: the same form, told apart by its auxiliary."""

from collections.abc import Sequence

from .draft import Draft

_SUPINE_AUXILIARIES = frozenset({"hafa", "geta", "fá"})
_PARTICIPLE_AUXILIARIES = frozenset({"vera", "verða"})
_VERBS = frozenset({"finite", "sb", "sn", "ss", "sþ"})
_CLAUSE_OPENERS = frozenset({"c", "ct", "cn", "pl"})
# As in "sagt hefur verið" and "sem gert er".
_FRONTING_REACH = 2


def auxiliary_family(words: Sequence[Draft], index: int) -> str | None:
    """`ss` after hafa, geta or fá; `sþ` after vera or verða; None if the clause has neither."""
    for place in range(index - 1, -1, -1):
        word = words[place]
        if word.families <= _CLAUSE_OPENERS:
            break
        if word.families <= _VERBS:
            return _family_after(word)
    following = words[index + 1 : index + 2 + _FRONTING_REACH]
    verbs = []
    for word in following:
        if word.families <= _CLAUSE_OPENERS:
            break
        if word.families <= _VERBS and _family_after(word):
            verbs.append(word)
    return _family_after(verbs[-1]) if verbs else None


def _family_after(verb: Draft) -> str | None:
    lemmas = {verb.lemmas.get(tag, verb.lemma) for tag in verb.tags}
    if lemmas & _SUPINE_AUXILIARIES:
        return "ss"
    return "sþ" if lemmas & _PARTICIPLE_AUXILIARIES else None
