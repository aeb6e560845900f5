"""The part of speech that only the sentence shows: whether a verb is an auxiliary."""

from collections.abc import Sequence

from .ud import to_ud

# Each auxiliary, with the start of the tags of the verbs that it governs. The tagset `mim-gold-2`
# writes a supine as a participle.
_GOVERNED = {
    "hafa": ("ss", "sþ"),
    "geta": ("ss", "sþ"),
    "verða": ("sþ",),
    "mega": ("sn",),
    "munu": ("sn",),
    "vilja": ("sn",),
}
_FINITE = ("sf", "sv", "sb")
# With no infinitive, these forms of "munu" are those of "muna": "við munum það".
_ALSO_MUNA = frozenset({"sfg1fn", "sfg2fn", "svg1en", "svg2en", "svg3en", "svg3fn"})
_FURTHEST_VERB = 25

# The lemmas that `pos_in_sentence` may have something to say of.
CONTEXT_LEMMAS = frozenset(_GOVERNED)


def sentence_to_ud(tags: Sequence[str], lemmas: Sequence[str]) -> list[tuple[str, str]]:
    """The UPOS and FEATS of each word of a sentence. Both are empty for an empty tag."""
    known = [tag or "x" for tag in tags]
    return [
        (pos_in_sentence(known, lemmas, index, 0, len(tags)) or pos, feats)
        if tags[index]
        else ("", "")
        for index, (pos, feats) in enumerate(map(to_ud, known, lemmas))
    ]


def pos_in_sentence(
    tags: Sequence[str], lemmas: Sequence[str], index: int, start: int, end: int
) -> str | None:
    """The UPOS of a word in the sentence from `start` to `end`; None if `to_ud` has it right."""
    tag, lemma = tags[index], lemmas[index]
    governed = _GOVERNED.get(lemma)
    if not governed or tag[0] != "s" or tag[2] == "m":
        return None
    # The verb may be fronted: "eins og sjá má".
    is_fronted = index > start and tag.startswith(_FINITE) and tags[index - 1].startswith(governed)
    verb = next_verb(tags, lemmas, index, end)
    if is_fronted or verb is not None and tags[verb].startswith(governed):
        return "AUX"
    return "VERB" if lemma == "munu" and tag in _ALSO_MUNA else None


def next_verb(tags: Sequence[str], lemmas: Sequence[str], index: int, end: int) -> int | None:
    """The place of the clause's next verb, past any relative clause in an inverted subject."""
    is_relative = False
    for place in range(index + 1, min(end, index + _FURTHEST_VERB)):
        tag = tags[place]
        if tag[0] == "s":
            if not is_relative:
                return place
            # The relative clause's own verbs end with one that governs no other.
            is_relative = lemmas[place] in _GOVERNED or (
                lemmas[place] == "vera" and place + 1 < end and tags[place + 1][0] == "s"
            )
        elif tag == "ct":
            is_relative = True
        elif tag == "cn":
            break
        elif tag == "c":
            # Only an inverted subject may have a conjunction in it: "hafa Jón og Anna lesið".
            joins_nominals = place + 1 < end and tags[place + 1][0] in "nflt"
            if not (joins_nominals and tags[index].startswith(_FINITE)):
                break
    return None
