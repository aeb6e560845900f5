"""The lemma under which a word or a name is counted."""

from spacy.tokens import Span, Token

from ..common.words import word_form
from ..ner.base import base_form
from ..parser.lemmas import look_up_lemma
from ..tagset import features, read_tag
from .compounds import whole_compound
from .names import name_class

# How many tokens after a cut-off compound its last part is looked for.
_REACH = 60
_CUT = ("-", "-,")


def term_lemma(term: Span) -> str:
    token = term[0]
    form = word_form(token)
    if len(term) == 1 and form.endswith(_CUT):
        whole = _whole_word(token)
        if whole is None:
            return form
        return whole_compound(_own_case(token).rstrip(","), _word_lemma(whole))
    return _name(term) if len(term) > 1 else _word_lemma(token)


def _word_lemma(token: Token) -> str:
    tag = read_tag(token.tag_) or "x"
    if {"proper", "foreign", "abbrev"}.intersection(features(tag)):
        return _name(token.doc[token.i : token.i + 1])
    return token.lemma_ or look_up_lemma(word_form(token), tag)


def _name(term: Span) -> str:
    label = {"person": "PERSON", "place": "LOC"}.get(name_class(word_form(term[0])), "MISC")
    return base_form(Span(term.doc, term.start, term.end, label))


def _own_case(token: Token) -> str:
    form = word_form(token)
    return form[0].lower() + form[1:] if token.is_sent_start and not form.isupper() else form


def _whole_word(cut: Token) -> Token | None:
    """The word that lends its last part: the first noun or adjective that is not cut off."""
    for token in cut.doc[cut.i + 1 : cut.i + _REACH]:
        names = features(read_tag(token.tag_) or "x")
        if ("noun" in names or "adj" in names) and not word_form(token).endswith(_CUT):
            return token
    return None
