"""GreynirCorpus's words, with the word classes of its tagged text and its quotation marks."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from ...tagset.ud import to_ud
from ..readers import dictionary
from ..readers.brackets import Phrase, Terminal
from ..readers.greynir import TaggedText, Token, leaves_of
from ..readers.tagsets import FAMILY
from .head_rules import Node, convert
from .tree import Sentence, Word, numbered
from .vocabulary import AUXILIARIES

_QUOTES = frozenset('„“”"')
# For the words that the tagged text lacks, or divides in another way.
_POS = {
    "no": "NOUN", "so": "VERB", "fs": "ADP", "ao": "ADV", "eo": "ADV", "st": "SCONJ",
    "stt": "SCONJ", "lo": "ADJ", "raðnr": "ADJ", "fn": "PRON", "pfn": "PRON", "abfn": "PRON",
    "nhm": "PART", "person": "PROPN", "sérnafn": "PROPN", "fyrirtæki": "PROPN", "entity": "PROPN",
    "grm": "PUNCT", "foreign": "X", "uh": "INTJ", "gr": "DET",
}  # fmt: skip
_CASES = {"nf": "Nom", "þf": "Acc", "þgf": "Dat", "ef": "Gen"}
_VERB_FORMS = {"nh": "Inf", "sagnb": "Sup", "lhþt": "Part", "lh": "Pres", "lhnt": "Pres"}


def read_sentence(terminals: Sequence[Terminal], tagged: TaggedText) -> Sentence:
    """A tree's words, joined by the head rules. Punctuation is left loose."""
    tokens = list(_tokens(terminals, tagged))
    sentence = numbered(map(_word, tokens))
    top = Node("S0")
    nodes: dict[Phrase, Node] = {}
    last, leaf = None, top
    for token, word in zip(tokens, sentence, strict=True):
        if token.terminal is None:
            continue
        if token.terminal is not last:
            last, parent = token.terminal, top
            for phrase in last.ancestors[1:]:
                if phrase not in nodes:
                    nodes[phrase] = Node(phrase.label)
                    parent.children.append(nodes[phrase])
                parent = nodes[phrase]
            parent.children.append(leaf := Node(last.category))
        leaf.words.append(word)
    convert(top)
    return sentence


def _tokens(terminals: Sequence[Terminal], tagged: TaggedText) -> Iterator[Token]:
    ours, theirs = list(leaves_of(terminals)), tagged.align(terminals)
    forms = [one.form for one in ours], [one.form for one in theirs]
    for change, start, end, first, last in SequenceMatcher(None, *forms, False).get_opcodes():
        if change == "equal":
            pairs = zip(ours[start:end], theirs[first:last], strict=True)
            yield from (leaf._replace(tag=token.tag) for leaf, token in pairs)
        elif change == "insert":
            yield from (token for token in theirs[first:last] if token.form in _QUOTES)
        else:
            yield from ours[start:end]


def _lemma(token: Token) -> str:
    """The trees often have a wrong lemma for just the verbs that matter: "var", "sé", "mun"."""
    form = token.form.lower()
    if token.tag.startswith("s"):
        readings = dictionary.readings(form, FAMILY[token.tag])
        fitting = {one.lemma for one in readings if one.tag == token.tag}
        lemmas = fitting or {one.lemma for one in readings}
        if lemmas and (token.lemma not in lemmas or token.lemma == "muna"):
            return min(lemmas & AUXILIARIES or lemmas)
    return token.lemma or (form if token.form[1:].islower() else token.form)


def _word(token: Token) -> Word:
    form, lemma = token.form, _lemma(token)
    if not any(char.isalnum() or char in "%&+€$=" for char in form):
        return Word(form, form, "PUNCT")
    variants = token.terminal.variants if token.terminal else ()
    pos, case, verb_form = _POS.get(token.category, "NOUN"), "", ""
    is_verb = pos == "VERB"
    is_participle = "lhþt" in variants or is_verb and form.endswith("andi")
    # The tree decides whether a word is a verb, but for participles.
    is_same_class = (token.tag[:1] == "s") == is_verb or is_participle or pos == "ADJ"
    if token.tag not in ("", "x") and is_same_class:
        pos, feats = to_ud(token.tag, form if token.tag == "e" else form.lower())
        values = dict(feat.split("=") for feat in feats.split("|") if feat)
        case, verb_form = values.get("Case", ""), values.get("VerbForm", "")
        if verb_form == "Part" and values["Tense"] == "Pres":
            verb_form = "Pres"
        elif verb_form == "Fin" and "sagnb" in variants or "lhþt" in variants and verb_form:
            verb_form = "Part"
    elif is_verb:
        verb_form = next((_VERB_FORMS[one] for one in variants if one in _VERB_FORMS), "Fin")
    elif form[0].isdigit():
        pos = "ADJ" if form.endswith(".") else "NUM"
    else:
        case = next((_CASES[one] for one in variants if one in _CASES), "")
    if token.category in ("person", "sérnafn", "fyrirtæki", "entity") and form[0].isupper():
        pos, verb_form = "ADJ" if pos == "ADJ" and token.category != "person" else "PROPN", ""
    elif pos == "PUNCT":
        pos = "SYM"
    return Word(form, lemma, "VERB" if verb_form else pos, "" if pos == "ADP" else case, verb_form)
