"""GreynirCorpus: IceNLP's MIM-GOLD 2.0 tags for its sentences, completed from its trees.

The trees' brackets were corrected by people, but their case, number and gender are often still the
parser's first guess. So the tags lead, and the trees fill in and raise doubts.
"""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher, get_close_matches
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source
from ...tagset import features, read_tag
from . import dictionary
from .agreement import IN_PHRASE, MODIFIERS, NOUNS, Link, settle
from .brackets import Terminal
from .dictionary import Reading
from .draft import Draft
from .participles import auxiliary_family
from .prepositions import govern, object_of, preposition_tags
from .tagsets import BARE_NAMES, FAMILY, Tags, having, nearest, preferring
from .written import written_tag

_VARIANTS = {
    "nf": "nom", "þf": "acc", "þgf": "dat", "ef": "gen", "et": "sg", "ft": "pl", "kk": "masc",
    "kvk": "fem", "hk": "neut", "fh": "indicative", "vh": "subjunctive",
}  # fmt: skip
_CASES = frozenset({"nom", "acc", "dat", "gen"})
_INFLECTED = NOUNS | MODIFIERS | {"fp", "finite", "sb", "sn", "ss", "sl"}
_SUPINES = {"sþghen": "ss", "sþmhen": "ss"}
# The trees have these for a name that their parser did not know. Many are people's, which inflect.
_NAMES_OF_ANY_KIND = ("no", "sérnafn")
_LEAST_LIKENESS = 0.8


class Token(NamedTuple):
    form: str
    # Empty where the tagged text lacks the token.
    tag: str
    terminal: Terminal | None = None
    lemma: str = ""

    @property
    def category(self) -> str:
        return self.terminal.category if self.terminal else ""

    @property
    def stated(self) -> tuple[str, ...]:
        """The terminal's features, where they are this word's own."""
        if self.terminal is None or len(self.terminal.words) > 1 and self.category != "person":
            return ()
        names = [_VARIANTS[one] for one in self.terminal.variants if one in _VARIANTS]
        # A verb's cases are its objects'.
        return tuple(name for name in names if self.category != "so" or name not in _CASES)


class TaggedText:
    """The tagged sentences, found by their letters: their order and punctuation differ."""

    def __init__(self, source: Source) -> None:
        self._sentences: dict[str, list[Token]] = {}
        for line, text in enumerate(source.text.split("\n"), 1):
            fields = text.split()
            if len(fields) % 2:
                raise InputError(source.name, line, "a word has no tag")
            pairs = zip(fields[::2], fields[1::2], strict=True)
            tokens = [Token(form, read_tag(tag) or "") for form, tag in pairs]
            self._sentences[_letters(tokens)] = tokens

    def align(self, terminals: Sequence[Terminal]) -> list[Token]:
        """A tree's sentence with both labels on each token; empty if it was not tagged."""
        leaves = list(leaves_of(terminals))
        tagged = self._find(_letters(leaves))
        matcher = SequenceMatcher(
            None, [one.form for one in tagged], [one.form for one in leaves], autojunk=False
        )
        tokens: list[Token] = []
        for change, start, end, first, last in matcher.get_opcodes() if tagged else ():
            ours, theirs = tagged[start:end], leaves[first:last]
            if change == "equal":
                pairs = zip(ours, theirs, strict=True)
                tokens += [leaf._replace(tag=token.tag) for token, leaf in pairs]
            else:
                # The tagged text has lost decimals, and the trees have lost quotation marks.
                has_shape = theirs and all(written_tag(leaf.form) for leaf in theirs)
                tokens += theirs if has_shape and _letters(ours) == _letters(theirs) else ours
        return tokens

    def _find(self, letters: str) -> list[Token]:
        if letters in self._sentences:
            return self._sentences[letters]
        similar = [key for key in self._sentences if key[:8] == letters[:8]]
        close = get_close_matches(letters, similar, 1, _LEAST_LIKENESS)
        return self._sentences[close[0]] if close else []


def _letters(tokens: Sequence[Token]) -> str:
    return "".join(char for token in tokens for char in token.form if char.isalpha())


def leaves_of(terminals: Sequence[Terminal]) -> Iterator[Token]:
    for terminal in terminals:
        has_lemmas = len(terminal.lemmas) == len(terminal.words)
        for place, form in enumerate(terminal.words):
            # A fixed phrase is its own lemma, which says nothing of its words'.
            is_own = has_lemmas and (len(terminal.words) == 1 or terminal.category == "person")
            yield Token(form, "", terminal, terminal.lemmas[place] if is_own else "")


def repair(tokens: Sequence[Token]) -> list[Draft]:
    words = [_draft(token) for token in tokens]
    for index, (token, word) in enumerate(zip(tokens, words, strict=True)):
        if word.families >= {"ss", "sþ"}:
            is_supine = token.terminal is not None and "sagnb" in token.terminal.variants
            word.keep_family(auxiliary_family(words, index) or ("ss" if is_supine else "sþ"))
    govern(words)
    settle(words, list(_links(tokens, words)))
    govern(words)
    for index, (token, word) in enumerate(zip(tokens, words, strict=True)):
        if word.families == {"prep"} and len(word.tags) > 1:
            governed = object_of(words, index)
            if governed and governed.best:
                word.best = min(preferring(word.tags, features(governed.best)[1:]))
            elif "dat" in token.stated:
                # The parser's default is the accusative, so only a dative was somebody's choice.
                word.prefer("dat")
    govern(words)
    for token, word in zip(tokens, words, strict=True):
        if word.tags == {"n----s"} and token.category in _NAMES_OF_ANY_KIND:
            word.tags, word.best = word.tags | BARE_NAMES, "n----s"
    return words


def _draft(token: Token) -> Draft:
    form, tag = token.form, _reclassed(token)
    if shaped := written_tag(form, is_name=tag[0] == "n" and tag[-1] == "s"):
        return Draft(form, frozenset({shaped}), lemma=form)
    if tag == "n----s" or tag.startswith("nx") or tag == "as" and form.istitle():
        return _foreign(token)
    if tag == "ct" and token.category in ("st", "fs"):
        # "Sem" in the sense of "as".
        return Draft(form, frozenset({"c", "ct"}), lemma=form.lower(), best="c")
    family = FAMILY[tag]
    if family == "prep":
        return Draft(form, preposition_tags(form), lemma=form.lower())
    if family == "aa":
        return Draft(form, frozenset({tag}), lemma=dictionary.adverb_readings(form)[0].lemma)
    if family not in _INFLECTED:
        is_word = family in ("c", "cn", "ct", "au")
        return Draft(form, frozenset({tag}), lemma=form.lower() if is_word else form)
    readings = _readings(form, family, token.lemma)
    listed = frozenset(one.tag for one in readings)
    is_listed = bool(dictionary.readings(form, family))
    tags = nearest(listed, tag) if is_listed else frozenset({tag})
    tags |= _doubts(min(tags), token.stated, listed)
    if tag in _SUPINES:
        tags |= {"ss" + tag[2]}
        readings += _readings(form, "ss", token.lemma)
    lemmas = dictionary.lemmas_by_tag(readings, token.lemma)
    lemma = next(iter(lemmas.values()), token.lemma)
    return Draft(form, tags, lemmas=lemmas, lemma=lemma, is_lemma_checked=False, best=tag)


def _reclassed(token: Token) -> str:
    """The tag, but for the two slips of word class that the trees reliably show."""
    tag = token.tag or "x"
    if FAMILY[tag] == "noun" and token.category in ("person", "sérnafn") and token.form.istitle():
        return dictionary.as_name(Reading(tag, "")).tag
    if token.form.lower() == "að" and tag == "c" and token.terminal:
        if token.terminal.words[-1].endswith(("neðan", "ofan", "framan", "utan")):
            return "aa"
        if token.category == "fs" and "dat" in token.stated:
            return "af"
    return tag


def _readings(form: str, family: str, lemma: str) -> list[Reading]:
    if family == "name":
        return list(dictionary.name_readings(form, lemma))
    found = dictionary.readings(form, family)
    if not found and family == "adj":
        found = dictionary.participle_adjectives(form)
    return list(found or dictionary.compound_readings(dictionary.uncapitalise(form), family, lemma))


def _doubts(tag: str, stated: tuple[str, ...], listed: Tags) -> Tags:
    """The tree's reading where it differs from the tag, and is more than the parser's default."""
    own = features(tag)
    differing = set(stated) - set(own) - {"sg", "masc", "fem", "neut"}
    if "dat" in own:
        differing -= {"acc"}
    if not differing or not listed:
        return frozenset()
    rival = preferring(listed, (*sorted(differing), *own))
    return having(nearest(rival, tag), *sorted(differing))


def _foreign(token: Token) -> Draft:
    """A foreign name gets gender and case where they are known, as in MIM-GOLD 1.0."""
    form, stated = token.form, token.stated
    if not form[0].isupper():
        return Draft(form, frozenset({token.tag if token.tag[:2] == "nx" else "e"}), lemma=form)
    readings = dictionary.readings(form, "name")
    is_one_word = token.terminal is None or len(token.terminal.words) == 1
    tags = frozenset(one.tag for one in readings)
    if token.category == "person" and _CASES & set(stated):
        tags = BARE_NAMES - having(BARE_NAMES, "neut")
    elif not (tags and is_one_word):
        return Draft(
            form, frozenset({token.tag if token.tag[:2] == "nx" else "n----s"}), lemma=form
        )
    if token.tag[:2] == "nx":
        stated = features(token.tag)
    lemma = token.lemma if form.startswith(token.lemma) and token.lemma else form
    return Draft(form, preferring(tags, stated), lemma=lemma)


def _links(tokens: Sequence[Token], words: Sequence[Draft]) -> Iterator[Link]:
    """Each modifier with the noun that follows it in the same noun phrase."""
    for index, (token, word) in enumerate(zip(tokens, words, strict=True)):
        if token.terminal is None or not word.families <= MODIFIERS:
            continue
        phrase = token.terminal.ancestors[-1]
        for other, noun in zip(tokens[index + 1 :], words[index + 1 :], strict=True):
            if other.terminal is None or phrase not in other.terminal.ancestors:
                break
            if other.terminal.ancestors[-1] is phrase and noun.families <= NOUNS:
                yield Link(word, noun, IN_PHRASE)
                break
