"""IcePaHC and UD Modern: a tagger's IFD tags, repaired from the labels that people made."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...tagset import read_tag
from . import dictionary
from .agreement import settle
from .conllu import Row
from .draft import Draft
from .penn import Options, options, read_label
from .prepositions import govern
from .shapes import shape_tag
from .syntax import Syntax
from .tagsets import FAMILY, Tags, families, family_tags, having

_FEATS = {
    "Mood=Ind": "indicative", "Mood=Sub": "subjunctive", "Tense=Past": "past",
    "Tense=Pres": "present", "Person=1": "p1", "Person=2": "p2", "Person=3": "p3",
    "Number=Sing": "sg", "Number=Plur": "pl", "Gender=Masc": "masc", "Gender=Fem": "fem",
    "Gender=Neut": "neut",
}  # fmt: skip
# Between these the line is IFD's to draw, word by word.
_PARTICIPLE_LIKE = frozenset({"adj", "sþ", "sl", "ss"})
# A tagger's word class counts as a convention, and not a slip, at this share of a word's uses.
_CONVENTION_SHARE = 0.25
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

    def conventions(self, row: Row) -> set[str]:
        counts = self._families.get((row.form.lower(), read_label(row.xpos).name), Counter())
        least = max(2, _CONVENTION_SHARE * counts.total())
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


def repair(rows: Sequence[Row], habits: Habits) -> list[Draft]:
    words = [_draft(rows, index, guess, habits) for index, guess in enumerate(guesses(rows))]
    for index, row in enumerate(rows):
        if row.written and "finite" in words[index].families | {read_label(row.xpos).name}:
            words[index].prefer("p2")
    syntax = Syntax(rows, words)
    syntax.choose_families()
    for index, word in enumerate(words):
        if len(word.families) > 1:
            _choose_family(rows, index, word, habits)
    settle(words, list(syntax.links()))
    govern_objects(words)
    return list(_as_written(rows, words))


def govern_objects(words: Sequence[Draft]) -> None:
    govern(words)
    for word in words:
        if word.families == {"prep"}:
            word.follow_guess()


def _draft(rows: Sequence[Row], index: int, guess: str, habits: Habits) -> Draft:
    row = rows[index]
    label = read_label(row.xpos)
    form = row.written if row.written and label.name in ("finite", "imperative") else row.form
    if tag := shape_tag(form):
        return Draft(form, frozenset({tag}), lemma=form)
    if label.name == "FW":
        return _foreign(rows, index)
    found = options(form, row.lemma, row.xpos)
    tags = found.tags
    if found.unlisted:
        # BÍN lacks the old inflections, but a case that people gave only once may be a slip.
        tags = found.unlisted if habits.is_usual(row) else tags | found.unlisted
    if found.other_tags:
        tags |= _admitted(row, found, guess, habits)
    hints = label.hints
    if not row.ifd_tag and "Voice=" in row.feats:
        # On many main verbs the tag is gone, but the features made from it are not.
        hints = (*(_FEATS[name] for name in row.feats.split("|") if name in _FEATS), *hints)
    return Draft(form, tags, guess, hints, found.lemmas, _unlisted_lemma(row, tags))


def _admitted(row: Row, found: Options, guess: str, habits: Habits) -> Tags:
    """The tags outside the label's own word class that IFD's conventions may call for."""
    admitted = habits.conventions(row)
    if guess and found.tags and families(found.tags) <= _PARTICIPLE_LIKE:
        admitted |= {FAMILY[guess]} & _PARTICIPLE_LIKE
    if not found.is_listed:
        admitted |= families(found.other_tags) - {"aa", "c", "prep"}
    return frozenset(tag for tag in found.other_tags if FAMILY[tag] in admitted)


def _foreign(rows: Sequence[Row], index: int) -> Draft:
    """A foreign word; but a capitalised one on its own is a name, in a case that is not given."""
    form = rows[index].form
    neighbours = [*rows[max(0, index - 1) : index], *rows[index + 1 : index + 2]]
    if not index or not form[0].isupper() or any(row.xpos == "FW" for row in neighbours):
        return Draft(form, frozenset({"e"}), lemma=form)
    names = having(family_tags("name"), "sg") - having(family_tags("name"), "definite")
    return Draft(form, names | {"n----s"}, lemma=form)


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
        word.form = word.form.strip("$") or word.form
        yield word
