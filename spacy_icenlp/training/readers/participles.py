"""Supine or past participle: the same form, told apart by its auxiliary."""

from collections.abc import Sequence

from .draft import Draft

_SUPINE_AUXILIARIES = frozenset({"hafa", "geta", "fá"})
_PARTICIPLE_AUXILIARIES = frozenset({"vera", "verða"})
_VERBS = frozenset({"finite", "sb", "sn", "ss", "sþ"})
_CLAUSE_OPENERS = frozenset({"c", "ct", "cn", "pl"})
_COORDINATORS = frozenset({"og", "eða", "né", "en"})
_REACH = 20
_FRONTING_REACH = 3


def auxiliary_family(words: Sequence[Draft], index: int) -> str | None:
    """`ss` after hafa, geta or fá; `sþ` after vera or verða; None if the clause has neither."""
    return _before(words, index) or _after(words, index)


def _before(words: Sequence[Draft], index: int) -> str | None:
    is_coordinated = False
    for place in range(index - 1, max(index - _REACH, -1), -1):
        word = words[place]
        if word.form in _COORDINATORS:
            is_coordinated = True
        elif word.families <= _CLAUSE_OPENERS:
            break
        elif word.families <= _VERBS:
            if not is_coordinated:
                return _family_after(word)
            # "Hefur þvegið og þurrkað": the second is what the first is.
            is_clear = word.families in ({"ss"}, {"sþ"}) and not _after(words, index)
            return min(word.families) if is_clear else None
    return None


def _after(words: Sequence[Draft], index: int) -> str | None:
    """As in "sem gert er". In "sagt hefur verið" the last auxiliary is the one that counts."""
    family = None
    for word in words[index + 1 : index + 1 + _FRONTING_REACH]:
        if not word.families <= _VERBS | {"aa"}:
            break
        if word.families <= _VERBS:
            family = _family_after(word) or family
    return family


def _family_after(verb: Draft) -> str | None:
    lemmas = {verb.lemmas.get(tag, verb.lemma) for tag in verb.tags}
    if lemmas & _SUPINE_AUXILIARIES:
        return "ss"
    return "sþ" if lemmas & _PARTICIPLE_AUXILIARIES else None
