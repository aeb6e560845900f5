"""Phrase patterns: two content words, and the few words that link them.

Gender and number are left out, and so is any case that the pattern itself does not decide.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from spacy.tokens import Doc

from ..common.words import word_form
from ..formats.sentence import on_one_line
from ..parser.lemmas import grammar_lemma
from ..relations.phrases import Item, items
from ..relations.stored import Relation
from ..tagset import CATEGORIES
from .quotes import Quoter
from .records import Instance
from .words import ADJECTIVE, NAME, NOUN, tag_features, word_class

_LONGEST_LINK = 3
_CONDITIONS = {NOUN: "noun !proper", NAME: "noun proper", ADJECTIVE: "adj"}
_PHRASES = {NOUN: "NP", NAME: "NP", ADJECTIVE: "AP"}
_ON_WORDS, _ON_PHRASES = "before=phrases", "after=phrases"
_LINKING_CLASSES = ("prep", "conj", "adv", "abbrev", "verb")
_MARKS = {",": "comma", ":": "colon", "(": "bracket", "-": "hyphen", "–": "dash", "/": "slash"}
_PLAIN_WORD = re.compile(r"[^\W\d_]+(\.[^\W\d_]*)*")


class _Test(NamedTuple):
    """One item of a pattern: as a part of the rule's name, and in the notation."""

    name: str
    text: str

    def plus(self, condition: str, name: str = "") -> "_Test":
        return _Test(f"{self.name}-{name}" if name else self.name, f"{self.text} {condition}")

    def noted(self, action: str, label: str = "") -> "_Test":
        return _Test(self.name, f"{{{action}: [{f'{label} {self.text}'.strip()}]}}")


class _Match(NamedTuple):
    placement: str
    tests: list[_Test]
    # Token indexes: of the two words, and of all that is shown.
    first: int
    second: int
    start: int
    end: int


def find_instances(doc: Doc, relations: Iterable[Relation], quoter: Quoter) -> Iterator[Instance]:
    kinds = {frozenset((one.first.i, one.second.i)): one.kind for one in relations}
    for sentence in items(doc):
        for match in (*_between_phrases(doc, sentence), *_within_phrases(doc, sentence)):
            yield Instance(
                "-".join(test.name for test in match.tests),
                match.placement,
                " ".join(test.text for test in match.tests),
                on_one_line(doc[match.first].lemma_),
                on_one_line(doc[match.second].lemma_),
                kinds.get(frozenset((match.first, match.second)), ""),
                *quoter.quote(doc[match.start : match.end]),
            )


def _between_phrases(doc: Doc, sentence: Sequence[Item]) -> Iterator[_Match]:
    first, links = None, list[_Test]()
    is_governed = False
    for item in sentence:
        tag = doc[item.head].tag_
        if item.label == _PHRASES.get(word_class(tag)):
            if first:
                yield from _linked(doc, first, links, item, is_governed)
            first, links, is_governed = item, [], False
        elif not item.label and len(links) < _LONGEST_LINK and (link := _link(doc, item.head)):
            links.append(link)
            is_governed = tag_features(tag)[0] == "prep"
        else:
            first = None


def _linked(
    doc: Doc, first: Item, links: list[_Test], second: Item, is_governed: bool
) -> Iterator[_Match]:
    one, other = _with_cases(doc, first.head, second.head, bool(links), is_governed)
    place = first.head, second.head, first.start, second.end
    tests = [one.noted("first", first.label), *links, other.noted("second", second.label)]
    yield _Match(_ON_PHRASES, tests, *place)

    # A phrase hides its first word, which may be the clue: `og aðrir`. A rule on words sees it.
    opener = doc[second.start]
    is_clue = tag_features(opener.tag_)[0] == "pron" and _PLAIN_WORD.fullmatch(opener.lemma_)
    if is_clue and links and first.head == first.end - 1 and second.start < second.head:
        lemma = opener.lemma_.lower()
        clue = _Test(lemma, f"[pron lemma={lemma} mark=opens] [mark=np !mark=opens|head]*")
        one, other = one.plus("mark=head"), other.plus("mark=head !mark=opens")
        yield _Match(_ON_WORDS, [one.noted("first"), *links, clue, other.noted("second")], *place)


def _with_cases(
    doc: Doc, first: int, second: int, is_linked: bool, is_governed: bool
) -> tuple[_Test, _Test]:
    one, other, case = _word(doc, first), _word(doc, second), _case(doc[second].tag_)
    if not case:
        return one, other.plus(f"!{'|'.join(CATEGORIES['case'])}")
    # After a preposition, and in a genitive qualifier, the same case is chance.
    if is_governed or (case == "gen" and not is_linked):
        return one, other.plus(case, case)
    if case == _case(doc[first].tag_):
        return one.plus("CASE"), other.plus("CASE" if is_linked else "CASE !gen", "agreeing")
    return one.plus(f"!{case}"), other.plus(case, case)


def _within_phrases(doc: Doc, sentence: Sequence[Item]) -> Iterator[_Match]:
    """A noun phrase's head, with a content word that stands next to it."""
    for label, start, end, head in sentence:
        for at in range(max(start, head - 1), min(end - 1, head + 1)) if label == "NP" else ():
            classes = {word_class(token.tag_) for token in doc[at : at + 2]}
            # Two words of one name are one word to a relation.
            if classes == {NAME} or not classes <= _PHRASES.keys():
                continue
            one, other = _word(doc, at), _word(doc, at + 1).plus("mark=np !mark=opens")
            if at == head:
                one = one.plus("mark=head", "head")
            else:
                other = other.plus("mark=head", "head")
            tests = [one.noted("first"), other.noted("second")]
            yield _Match(_ON_WORDS, tests, at, at + 1, at, at + 2)


def _word(doc: Doc, index: int) -> _Test:
    name = word_class(doc[index].tag_)
    return _Test(name, _CONDITIONS[name])


def _case(tag: str) -> str:
    return next((name for name in tag_features(tag) if name in CATEGORIES["case"]), "")


def _link(doc: Doc, index: int) -> _Test | None:
    token = doc[index]
    word, name = word_form(token).lower(), tag_features(token.tag_)[0]
    if word in _MARKS:
        return _Test(_MARKS[word], f'"{word}"')
    if name == "verb":
        word = grammar_lemma(token.lemma_, "middle" in tag_features(token.tag_))
    if name not in _LINKING_CLASSES or not _PLAIN_WORD.fullmatch(word):
        return None
    return _Test(word, f"[verb lemma={word}]" if name == "verb" else f'"{word}"')
