"""Punctuation, attached last because it follows the phrases that the words form."""

from .tree import Sentence, Word

_PAIRS = {"(": ")", "[": "]", "„": "“", '"': '"', "«": "»"}


def attach_punctuation(sentence: Sentence) -> None:
    """A mark depends on the phrase that it sets off; the final one on the root."""
    words = [word for word in sentence if word.pos != "PUNCT"]
    if not words:
        sentence[0].adopt(sentence[1:], "punct")
        return
    heads = _paired(sentence)
    for mark in sentence:
        if mark.pos == "PUNCT" and mark not in heads:
            before = next((one for one in reversed(words) if one.place < mark.place), None)
            after = next((one for one in words if one.place > mark.place), None)
            heads[mark] = _between(before, after) if before and after else _root(words[0])
    for mark, head in heads.items():
        mark.attach(head, "punct")


def _root(word: Word) -> Word:
    return [word, *word.ancestors()][-1]


def _paired(sentence: Sentence) -> dict[Word, Word]:
    """Brackets and quotation marks, with the head of what they enclose if that is one phrase."""
    heads: dict[Word, Word] = {}
    opened: list[Word] = []
    for mark in sentence:
        if opened and mark.form == _PAIRS[opened[-1].form]:
            first = opened.pop()
            inside = [one for one in sentence[first.place : mark.place] if one.pos != "PUNCT"]
            tops = [word for word in inside if word.head not in inside]
            if len(tops) == 1:
                heads[first] = heads[mark] = tops[0]
        elif mark.form in _PAIRS:
            opened.append(mark)
    return heads


def _between(before: Word, after: Word) -> Word:
    """The largest phrase that starts after the mark, or else the largest that ends before it."""
    left, right = [before, *before.ancestors()], [after, *after.ancestors()]
    ending = [word for word in left if word not in right]
    starting = [word for word in right if word not in left]
    shared = next((word for word in left if word in right), None)
    if starting and (not ending or shared is None or shared.place < after.place):
        return starting[-1]
    return ending[-1]
