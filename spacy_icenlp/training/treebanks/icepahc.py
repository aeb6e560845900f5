"""IcePaHC and UD Modern as running text has them: whole words, and one sentence to a tree."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..readers.conllu import Row
from .tree import Sentence, Word, numbered
from .verb_groups import detach_outer_verbs, raise_finite_verbs
from .vocabulary import COORDINATORS

_VERB = re.compile(r"(?:VB|BE|DO|HV|MD|RD|[VBDHR]A)(I|N|G|[PD][IS])?")
_POS = {
    "N": "NOUN", "NS": "NOUN", "NPR": "PROPN", "NPRS": "PROPN", "P": "ADP", "RP": "ADP",
    "RPX": "ADP", "C": "SCONJ", "WQ": "SCONJ", "CONJ": "CCONJ", "TO": "PART", "NUM": "NUM",
    "INTJ": "INTJ", "NEG": "ADV", "FP": "ADV", "ALSO": "ADV", "WADV": "ADV", "FW": "X",
}  # fmt: skip
_PRONOUN = re.compile(r"W?PRO|W?D|ES|MAN|ONES?|OTHERS?|SUCH|Q[RS]?")
# Quantifiers that our tagset takes for adjectives.
_ADJECTIVES = frozenset({"margur", "mikill", "lítill", "fár", "meiri", "fleiri", "eini"})
_CASES = {"N": "Nom", "A": "Acc", "D": "Dat", "G": "Gen"}
_MARKUP = {"<percent/>": "%", "<closeparen/>": ")", "<dash/>": "-", "$": ""}


def read_sentences(rows: Sequence[Row]) -> Iterator[Sentence]:
    """The sentences of one tree, with finite verbs as heads. Punctuation is left loose."""
    words = numbered(map(_word, rows))
    for row, word in zip(rows, words, strict=True):
        if row.head >= 0:
            word.attach(words[row.head], row.relation)
    for word in words:
        if word.pos == "PUNCT":
            _cut_out(word)
    _mend_names(words)
    detach_outer_verbs(words)
    raise_finite_verbs(words)
    yield from _divided(list(_as_written(rows, words)))


def _word(row: Row) -> Word:
    form = row.form
    for markup, text in _MARKUP.items():
        form = form.replace(markup, text) or form
    label, _, suffix = row.xpos.partition("-")
    lemma, case = row.lemma.replace("$", "") or form.lower(), _CASES.get(suffix[:1], "")
    if not any(char.isalnum() or char == "%" for char in form):
        return Word(form, form, "PUNCT")
    if verb := _VERB.fullmatch(label):
        return Word(form, lemma, "VERB", case, _verb_form(label, verb[1]))
    pos = _POS.get(label) or (label[:3] if label[:3] in ("ADJ", "ADV") else "X")
    if _PRONOUN.fullmatch(label):
        pos = "ADJ" if lemma in _ADJECTIVES or label in ("QR", "QS") else "PRON"
        if label == "ONE" and row.relation == "det":
            pos = "ADJ" if row.ifd_tag[:1] == "l" else "NUM"
        elif label[0] == "Q" and row.ifd_tag[:2] == "aa":
            pos, case = "ADV", ""
    elif lemma in ("samur", "sami"):
        pos = "PRON"
    elif pos == "NUM" and form.endswith("."):
        pos = "ADJ"
    elif pos == "NUM" and lemma.endswith("svar"):
        pos = "ADV"
    elif pos == "ADP" and form.lower() in COORDINATORS:
        pos = "SCONJ"
    elif pos == "X" and form[0].isupper() and row.relation != "flat:foreign":
        pos = "PROPN"
    return Word(form, lemma, pos, case)


def _verb_form(label: str, ending: str | None) -> str:
    if ending == "N":
        return "Part" if label[1] == "A" else "Sup"
    return "Inf" if ending is None else "Pres" if ending == "G" else "Fin"


def _cut_out(word: Word) -> None:
    """Take a word out of the tree. Its first dependent takes its place."""
    if word.children:
        word.children[0].replace(word, "dep")
    word.attach(None)


def _mend_names(words: Sentence) -> None:
    """A name's third word is a `dep`, and any name after a noun is a `flat:name`."""
    for before, word in pairwise(words):
        if word.relation == "dep" and word.pos == before.pos == "PROPN":
            word.relation = "flat:name"
        if word.relation == "flat:name" and word.case == "Gen" and before.case not in ("Gen", ""):
            word.relation = "nmod:poss"


def _as_written(rows: Sequence[Row], words: Sentence) -> Iterator[Word]:
    """Put together what the treebanks split and our tokenizer does not: "skaltu", "10%"."""
    index = 0
    while index < len(rows):
        word, parts = words[index], rows[index].parts
        word.form = rows[index].written or word.form
        if word.form[-1].isdigit() and [one.form for one in words[index + 1 :][:1]] == ["%"]:
            word.form, parts = word.form + "%", 2
        for part in words[index + 1 : index + parts]:
            if part in word.ancestors():
                word.replace(part, "dep")
            word.adopt(part.children)
            part.attach(None)
        index += parts
        yield word


def _divided(words: Sentence) -> Iterator[Sentence]:
    """Cut at each full stop before a capital. A piece that this leaves in bits is a fault."""
    starts = list(_sentence_starts([word.form for word in words]))
    for start, end in zip([0, *starts], [*starts, len(words)], strict=True):
        piece = words[start:end]
        for word in piece:
            if word.head and word.head not in piece:
                word.attach(None)
            for child in [child for child in word.children if child not in piece]:
                child.attach(None)
        yield numbered(piece)


def _sentence_starts(forms: Sequence[str]) -> Iterator[int]:
    start = 0
    for index, form in enumerate(forms[:-1], 1):
        if form in (".", "?", "!"):
            closer = '"' if forms[start:index].count('"') % 2 else "“"
            is_closed = forms[index] == closer
            rest = [one for one in forms[index + is_closed :][:2] if one not in ('"', "„")]
            if rest and rest[0][0].isupper():
                yield (start := index + is_closed)
