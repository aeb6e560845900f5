"""IcePaHC and UD Modern: a tagger's IFD tags, repaired from the labels that people made."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...tagset import features, read_tag
from . import dictionary
from .agreement import settle
from .conllu import Row
from .draft import Draft
from .participles import auxiliary_family
from .penn import Options, options, read_label
from .prepositions import govern
from .syntax import Syntax
from .tagsets import BARE_NAMES, FAMILY, Tags, families, family_tags, nearest, preferring
from .written import written_tag

_MARKUP = re.compile(r"<\w+/>|^\$|\$$")
_FEATS = {
    "Mood=Ind": "indicative", "Mood=Sub": "subjunctive", "Tense=Past": "past",
    "Tense=Pres": "present", "Person=1": "p1", "Person=2": "p2", "Person=3": "p3",
    "Number=Sing": "sg", "Number=Plur": "pl", "Gender=Masc": "masc", "Gender=Fem": "fem",
    "Gender=Neut": "neut",
}  # fmt: skip
# Between these the line is IFD's to draw, word by word.
_PARTICIPLE_LIKE = frozenset({"adj", "sþ", "sl", "ss"})
# A tagger's word class counts as a convention, and not a slip, at this share of a word's uses.
# The tagger was made for modern text, and slips far more in old.
_CONVENTION_SHARE = {"modern": 0.15, "old": 0.5}
_ALTERNATIVE_SHARE = 0.15
_ENOUGH = 3


class Habits:
    """How the tagger classes each word under each label, and which cases people gave each form."""

    def __init__(self, sentences: Iterable[Sequence[Row]]) -> None:
        self._families: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        self._labels: Counter[tuple[str, str]] = Counter()
        self._forms: Counter[str] = Counter()
        for rows in sentences:
            for index, (row, guess) in enumerate(zip(rows, guesses(rows), strict=True)):
                self._forms[row.form] += 1
                self._labels[row.form, row.xpos] += 1
                if guess:
                    for context in _contexts(rows, index):
                        self._families[context][FAMILY[guess]] += 1

    def conventions(self, row: Row, modern: bool) -> set[str]:
        label = read_label(row.xpos)
        counts = self._families.get((row.form.lower(), label.name), Counter())
        least = max(
            2, _CONVENTION_SHARE["modern" if modern or not label.case else "old"] * counts.total()
        )
        return {family for family, count in counts.items() if count >= least}

    def is_usual(self, row: Row) -> bool:
        count = self._labels[row.form, row.xpos]
        return count >= max(_ENOUGH, _ALTERNATIVE_SHARE * self._forms[row.form])

    def likely(self, rows: Sequence[Row], index: int, possible: frozenset[str]) -> set[str]:
        """The families that the tagger gives this word in the most similar context."""
        for context in _contexts(rows, index):
            seen = self._families.get(context, Counter())
            counts = {family: seen[family] for family in possible}
            if (total := sum(counts.values())) >= _ENOUGH:
                return {one for one, count in counts.items() if count >= _ALTERNATIVE_SHARE * total}
        return set()


def _contexts(rows: Sequence[Row], index: int) -> tuple[tuple[str, ...], ...]:
    word = rows[index].form.lower(), read_label(rows[index].xpos).name
    if word[1] in ("N", "NS", "finite", ".", ",") or index + 1 == len(rows):
        return (word,)
    after = rows[index + 1]
    return (*word, after.form, ""), (*word, read_label(after.xpos).name), word


def guesses(rows: Sequence[Row]) -> list[str]:
    """Each word's machine-made tag, or nothing where the tag is not the word's own.

    The treebanks give every use of a form in a tree the tag of its last use.
    """
    later: dict[str, str] = {}
    tags = []
    for row in reversed(rows):
        is_own = row.ifd_tag not in ("", "x", later.get(row.form))
        tags.append(is_own and read_tag(row.ifd_tag) or "")
        later[row.form] = row.ifd_tag
    return tags[::-1]


def repair(rows: Sequence[Row], habits: Habits, modern: bool) -> list[Draft]:
    if modern:
        rows = _without_false_modals(rows)
    words = [
        _draft(rows, index, guess, habits, modern) for index, guess in enumerate(guesses(rows))
    ]
    syntax = Syntax(rows, words)
    for index, word in enumerate(words):
        if len(word.families) > 1 and not word.families & {"ss", "sþ"}:
            family = syntax.family(index)
            # In "í gær" and "á móti" IFD has an adverb, whatever follows.
            if family == "prep" and habits.likely(rows, index, word.families) == {"aa"}:
                family = "aa" if word.guess in ("", "aa") else family
            if family:
                word.keep_family(family)
            else:
                _choose_family(rows, index, word, habits)
    for index, word in enumerate(words):
        if len(word.families) > 1 and word.families & {"ss", "sþ"}:
            _choose_participle(rows, words, index, habits)
    govern(words)
    settle(words, list(syntax.links()))
    govern(words)
    for word in words:
        if word.families == {"prep"}:
            word.follow_guess()
    return list(_as_written(rows, words))


def _without_false_modals(rows: Sequence[Row]) -> Sequence[Row]:
    """With no infinitive in the tree, "mætti" is "met" or "turned up", and not "might"."""
    if any(read_label(row.xpos).name == "infinitive" for row in rows):
        return rows
    return [
        row._replace(lemma="mæta", xpos="VBDI")
        if row.form.lower().startswith("mætt") and read_label(row.xpos).name == "finite"
        else row
        for row in rows
    ]


def _choose_participle(
    rows: Sequence[Row], words: Sequence[Draft], index: int, habits: Habits
) -> None:
    word, label = words[index], read_label(rows[index].xpos)
    guessed = FAMILY.get(word.guess)
    if "ss" in label.families and guessed != "adj":
        by_label = "sþ" if label.case else label.families[0]
        family = "sþ" if label.case else auxiliary_family(words, index)
        if "ss" not in word.families:
            family = "sþ"
        if family is None and guessed in word.families - {by_label}:
            word.narrow(family_tags(by_label) | {word.guess})
            word.guess = ""
            return
        if (family or by_label) == "ss":
            word.keep_family("ss")
            return
        word.narrow(word.tags - family_tags("ss"))
    _choose_family(rows, index, word, habits)


def _draft(rows: Sequence[Row], index: int, guess: str, habits: Habits, modern: bool) -> Draft:
    row = rows[index]
    label = read_label(row.xpos)
    has_clitic = bool(row.written) and label.name in ("finite", "imperative")
    form = row.written if has_clitic else row.form
    if tag := written_tag(form, is_name=label.name == "NPR"):
        return Draft(form, frozenset({tag}), lemma=form)
    if label.name == "FW":
        return _foreign(rows, index)
    if modern and form.lower() == "því" and (tags := _therefore(rows, index, guess)):
        return Draft(form, tags, lemmas={"aa": "því", "fpheþ": "það"})
    is_foreign_name = modern and label.name == "NPR" and guess[:2] in ("e", "nx")
    if is_foreign_name and form[0].isupper() and not dictionary.readings(form, "name"):
        # Any Icelandic word at the end of such a name is there by accident.
        return Draft(form, preferring(BARE_NAMES, (label.case or "nom",)), lemma=form)
    found = options(form, row.lemma, row.xpos)
    if label.name == "NPR" and modern and not form[0].isupper() and not found.lemmas:
        return Draft(form, frozenset({"e"}), lemma=form)
    if guess[:1] == "f" and (not found.is_listed or not index and label.name == "NPR"):
        for tag, lemma in dictionary.listed(form.lower()):
            if tag == guess and (
                label.families[:1] != (FAMILY[tag],) or label.case in features(tag)
            ):
                return Draft(form, frozenset({tag}), lemma=lemma)
    word = Draft(form, found.tags, guess=guess, hints=label.hints, lemmas=found.lemmas)
    if found.unlisted:
        # BÍN lacks the old inflections, but a case that people gave only once may be a slip.
        word.tags = found.unlisted if habits.is_usual(row) else word.tags | found.unlisted
    elif guess in found.lemmas and guess not in word.tags and FAMILY[guess] in word.families:
        _admit_rival(word, row, modern)
    if found.other_tags and label.name != "finite":
        word.tags |= _admitted(row, found, guess, habits, modern)
    if modern and index and form.istitle() and rows[index - 1].form.isalpha():
        # To IFD any noun with a capital inside a sentence is a name.
        names = found.other_tags & family_tags("name")
        word.tags = names or word.tags
    if not row.ifd_tag and "Voice=" in row.feats:
        # On many main verbs the tag is gone, but the features made from it are not.
        word.hints = (*(_FEATS[one] for one in row.feats.split("|") if one in _FEATS), *word.hints)
    if has_clitic:
        # "Hugsaðu" has no other reading than the imperative, whatever its label.
        word.tags = word.tags if found.is_listed else found.other_tags or word.tags
        word.prefer("p2", "sg" if rows[index + 1].form == "þú" else "pl")
    if word.tags - found.lemmas.keys():
        word.lemma = _unlisted_lemma(row, word.tags)
    return word


def _therefore(rows: Sequence[Row], index: int, guess: str) -> Tags:
    """The tags of "því" if it may mean "therefore": to the treebanks a dative, to IFD an adverb."""
    if guess not in ("", "fpheþ"):
        return frozenset({guess}) & {"aa"}
    is_governed = index and rows[index - 1].xpos == "P"
    heads_clause = index + 1 < len(rows) and rows[index + 1].xpos in ("C", "TO")
    if is_governed or heads_clause or rows[index].relation not in ("obl", "advmod"):
        return frozenset()
    labels = [read_label(row.xpos).name for row in rows[max(index - 1, 0) : index + 2]]
    # "Því meira", "því miður" and "því sammála" are datives to all.
    if labels[-1] in ("ADJR", "ADVR", "QR", "ADVS"):
        return frozenset()
    is_beside_verb = "finite" in labels and labels[-1] != "ADJ"
    return frozenset({"aa"} if is_beside_verb else {"aa", "fpheþ"})


def _admit_rival(word: Draft, row: Row, modern: bool) -> None:
    """People and tagger differ, and the form allows both: agreement may yet tell who is right.

    Failing that people win. But in modern text the tagger is right nearly as often, so there both
    readings stay, unless the word's function bears the people out.
    """
    label = read_label(row.xpos)
    is_nominative = label.case == "nom", "nom" in features(word.guess)
    is_borne_out = is_nominative == ((True, False) if row.relation == "nsubj" else (False, True))
    is_borne_out &= row.relation in ("nsubj", "obj", "iobj")
    people = nearest(word.tags, word.guess)
    if is_borne_out:
        return
    if modern:
        word.tags, word.best, word.guess = people | {word.guess}, min(people), ""
    else:
        word.tags |= {word.guess}
        word.stated = ((label.case,) if label.case else ()) + label.stated


def _admitted(row: Row, found: Options, guess: str, habits: Habits, modern: bool) -> Tags:
    """The tags outside the label's own word class that IFD's conventions may call for."""
    admitted = habits.conventions(row, modern)
    if guess and families(found.tags) <= _PARTICIPLE_LIKE:
        admitted |= {FAMILY[guess]} & _PARTICIPLE_LIKE
    if not found.is_listed:
        admitted |= families(found.other_tags) - {"aa", "c", "prep"}
    if row.xpos[0] == "Q" and modern and FAMILY.get(guess) == "aa":
        admitted.add("aa")
    if row.xpos[0] == "Q" and not modern and row.form.lower() == "ekki":
        # The old word for "nothing", which the tagger takes for "not".
        admitted.discard("aa")
    return frozenset(tag for tag in found.other_tags if FAMILY[tag] in admitted)


def _foreign(rows: Sequence[Row], index: int) -> Draft:
    """A foreign word; but a capitalised one on its own is a name, in a case that is not given."""
    form = rows[index].form
    neighbours = [*rows[max(0, index - 1) : index], *rows[index + 1 : index + 2]]
    if not index or not form[0].isupper() or any(row.xpos == "FW" for row in neighbours):
        return Draft(form, frozenset({"e"}), lemma=form)
    return Draft(form, BARE_NAMES | {"n----s"}, lemma=form)


def _unlisted_lemma(row: Row, tags: Tags) -> str:
    """The treebank's lemma for a form that BÍN lacks, if it is a name or a word that BÍN has."""
    if families(tags) == {"name"}:
        return row.form[0] + row.lemma[1:] if row.lemma[:1] == row.form[0].lower() else ""
    for lemma in (row.lemma, dictionary.respell(row.lemma)):
        if any(one.lemma == lemma for one in dictionary.listed(lemma)):
            return lemma
    return ""


def _choose_family(rows: Sequence[Row], index: int, word: Draft, habits: Habits) -> None:
    if FAMILY.get(word.guess) in word.families:
        word.keep_family(FAMILY[word.guess])
        return
    likely = habits.likely(rows, index, word.families)
    if not likely:
        label = read_label(rows[index].xpos)
        ranked = [one for one in label.families + label.other_families if one in word.families]
        is_listed = options(word.form, rows[index].lemma, rows[index].xpos).is_listed
        likely = set(ranked[:1] if is_listed else ranked[-1:])
    word.narrow(frozenset(tag for tag in word.tags if FAMILY[tag] in likely))


def _as_written(rows: Sequence[Row], words: Sequence[Draft]) -> Iterator[Draft]:
    """Put together what the treebanks split and running text does not."""
    index = 0
    while index < len(rows):
        row, word = rows[index], words[index]
        index += row.parts
        if row.written:
            word.form = row.written
        if index < len(rows) and rows[index].form.startswith("<percent") and word.tags == {"ta"}:
            word = Draft(word.form + "%", frozenset({"tp"}), lemma=word.form + "%")
            index += 1
        if row.form.startswith("<percent"):
            word = Draft("%", frozenset({"m"}), lemma="%")
        if "<" in word.form or "$" in word.form:
            word.form = _MARKUP.sub("", word.form) or word.form
            if tag := written_tag(word.form):
                word.tags = frozenset({tag})
        yield word
