"""The lemma under which a word or a name is counted."""

from spacy.tokens import Span, Token

from ..common.words import word_form
from ..ner.base import base_form
from ..parser.lemmas import look_up_lemma
from ..tagset import features, read_tag
from .compounds import with_first_part, with_last_part
from .names import is_ordinary, name_kinds

# How many tokens from a cut-off compound its missing part is looked for.
_REACH = 60


def term_lemma(term: Span, is_name: bool) -> str:
    token = term[0]
    if len(term) == 1 and word_form(token).endswith("-"):
        return _cut_off_lemma(token)
    if len(term) == 1 and word_form(token).startswith("-"):
        return _headless_lemma(token)
    return _name_lemma(term) if is_name or len(term) > 1 else _word_lemma(token)


def _tag(token: Token) -> str:
    return read_tag(token.tag_) or "x"


def _word_lemma(token: Token) -> str:
    form, tag = word_form(token), _tag(token)
    # The tagger takes some nouns for names where they open a sentence.
    if "proper" in features(tag) and form[0].isupper() and is_ordinary[form]:
        return look_up_lemma(form.lower(), tag[:4] + "g" * ("definite" in features(tag))).lower()
    lemma = token.lemma_ or look_up_lemma(form, tag)
    # `setberg` is not the farm Setberg.
    return lemma.lower() if form.islower() else lemma


def _name_lemma(term: Span) -> str:
    forms = list(map(word_form, term))
    # Most names are in the nominative already, and finding a base form is slow.
    if all(map(_is_nominative, term, forms)):
        return " ".join(forms)
    kinds = name_kinds[forms[0]]
    is_person = "person" in kinds and not (len(term) == 1 and "pl" in features(_tag(term[0])))
    label = "PERSON" if is_person else "LOC" if "place" in kinds else "MISC"
    return base_form(Span(term.doc, term.start, term.end, label))


def _is_nominative(token: Token, form: str) -> bool:
    """The tagger may miss a foreign name's genitive in s."""
    return form.isalpha() and not form.endswith("s") and "nom" in features(_tag(token))


def _cut_off_lemma(cut: Token) -> str:
    """The last part is that of the next noun or adjective that is whole."""
    form = word_form(cut)
    for token in cut.doc[cut.i + 1 : cut.i + _REACH]:
        whole, names = word_form(token), features(_tag(token))
        if ("noun" in names or "adj" in names) and whole and not whole.endswith("-"):
            if whole[0].isupper():
                return with_last_part(form, _name_lemma(cut.doc[token.i : token.i + 1]))
            is_opening = cut.is_sent_start and form[1:].islower()
            return with_last_part(form.lower() if is_opening else form, _word_lemma(token))
    return form


def _headless_lemma(cut: Token) -> str:
    """`-vængir`, after `þotuhreyflar og`, has the first part of the last noun that is whole."""
    lemma = "-" + _word_lemma(cut).lstrip("-")
    for index in range(cut.i - 1, max(cut.i - _REACH, -1), -1):
        token = cut.doc[index]
        if "noun" in features(_tag(token)) and not word_form(token).startswith("-"):
            return with_first_part(lemma, _word_lemma(token))
    return lemma
