"""IceMorphy: every tag and lemma that a word form may have, with an estimate of how likely."""

from collections.abc import Mapping, Sequence

from ..common.cache import Cache
from ..common.limits import MAX_TAGS
from ..common.spelling import repair_unicode
from ..tagset import features
from ..tokenizer.abbreviations import is_abbreviation
from . import guessers
from .bin import bin_readings
from .guessers import Weights
from .lexicon import WORD_CLASSES, Lexicon
from .profile import Analysis, Profile
from .rows import read_row
from .shapes import may_be_number, shape_tag

# Longer words are analysed by this many of their last letters.
_LONGEST_WORD = 100
# Weights are on the scale of corpus counts.
_UNSEEN_LEMMA = 0.05
_USAGE = 3.0
_NAME_SHARE = 5.0
_DICTIONARY = 2.0
_GUESS = 1.0
_UNLIKELY = 0.1
# A word seen this often has shown what it can be.
_WELL_KNOWN = 10
# How often an ordinary word is written with a capital.
_CAPITALISED = 0.08
_LONGEST_ACRONYM = 5
# A normalised form may be a verb and its attached subject, as "mælti eg" for "mæltak".
_SUBJECT_PERSONS = {"eg": "p1", "ég": "p1", "þú": "p2"}


class _Readings:
    """Weighted analyses of one word. The first unit to give an analysis is its origin."""

    __slots__ = ("frequency", "origins", "weights")

    def __init__(self) -> None:
        self.weights: Weights = {}
        self.origins: dict[tuple[str, str], str] = {}
        self.frequency = 0.0

    def add(self, weights: Weights, origin: str, total: float) -> None:
        """Add analyses that share the weight `total` among them."""
        if weights:
            scale = total / sum(weights.values())
            own, origins = self.weights, self.origins
            for reading, weight in weights.items():
                if reading in own:
                    own[reading] += weight * scale
                else:
                    own[reading] = weight * scale
                    origins[reading] = origin

    def merge(self, other: "_Readings", scale: float) -> None:
        own = self.weights
        for reading, weight in other.weights.items():
            own[reading] = own.get(reading, 0.0) + weight * scale
        self.origins = other.origins | self.origins
        self.frequency += other.frequency

    def keep_person(self, person: str) -> None:
        """Only the verbs of this person, if there are any."""
        verbs = {
            key: w for key, w in self.weights.items() if {"verb", person} <= {*features(key[0])}
        }
        self.weights = verbs or self.weights

    def profile(self, word: str) -> Profile:
        weights, origins = self.weights, self.origins
        shares: dict[str, float] = {}
        first = {}
        homographs = []
        for reading in sorted(weights, key=weights.__getitem__, reverse=True):
            tag = reading[0]
            if tag in shares:
                shares[tag] += weights[reading]
                homographs.append((*reading, origins[reading]))
            else:
                shares[tag] = weights[reading]
                first[tag] = reading
        tags = sorted(shares, key=shares.__getitem__, reverse=True)[:MAX_TAGS]
        total = sum(shares.values())
        return Profile(
            word,
            tuple(tags),
            tuple([shares[tag] / total for tag in tags]),
            tuple([first[tag][1] for tag in tags]),
            tuple([origins[first[tag]] for tag in tags]),
            tuple(homographs),
            round(self.frequency),
        )


class Analyzer:
    """Tries in order: the user's lexicon, shape, the corpus lexicon, BÍN, gaps, then guesses."""

    def __init__(
        self,
        lexicon: Lexicon,
        user_words: Mapping[str, Sequence[tuple[str, str]]] | None = None,
    ) -> None:
        self.lexicon = lexicon
        self._user_words = user_words or {}
        self._user_spellings = set(map(str.lower, self._user_words))
        self._heads: Cache[str, Weights] = Cache(lambda head: self._listed(head).weights, 5_000)
        self.profiles: Cache[str, Profile] = Cache(self.profile)

    def analyze(self, word: str) -> list[Analysis]:
        """The analyses of a word as it was typed, likeliest first."""
        clean = repair_unicode(word).strip()
        return self.profiles[clean].analyses if clean else []

    def profile(self, form: str) -> Profile:
        """The profile of a clean, non-empty form. It does not depend on the place in a sentence."""
        row = self.lexicon.profiles.get(form)
        if row and form.lower() not in self._user_spellings:
            return read_row(form, row)
        if len(form) > _LONGEST_WORD:
            return self._long_profile(form)
        tag = None if form in self._user_words else shape_tag(form)
        if tag:
            is_capitalised = form.istitle() and form[1:2].islower()
            lemma = form.lower() if tag == "kt" and is_capitalised else form
            seen = round(sum(count for _, _, count in self.lexicon.readings(form)))
            return Profile(form, (tag,), (1.0,), (lemma,), ("shape",), (), seen)
        word, *attached = [form] if form in self._user_words else form.split()
        readings = self._ordinary(word) if word == word.lower() else self._capitalised(word)
        if attached and (person := _SUBJECT_PERSONS.get(attached[0].lower())):
            readings.keep_person(person)
        return readings.profile(word)

    def _long_profile(self, form: str) -> Profile:
        start, end = form[:-_LONGEST_WORD], form[-_LONGEST_WORD:]
        if form.startswith(("http://", "https://", "www.")):
            return Profile(form, ("v",), (1.0,), (form,), ("shape",), (), 0)
        profile = self.profile(end)
        lemmas = tuple(start + lemma for lemma in profile.lemmas)
        return profile._replace(word=form, lemmas=lemmas, homographs=())

    def _listed(self, word: str) -> _Readings:
        """What the lexicons say of exactly this spelling."""
        lexicon = self.lexicon
        readings = _Readings()
        weights, origins = readings.weights, readings.origins
        for tag, lemma, count in lexicon.readings(word):
            weights[tag, lemma] = count
            origins[tag, lemma] = "corpus"
            readings.frequency += count
        listed = bin_readings(word)
        origin = "bin"
        if weights and not listed:
            listed, origin = guessers.fill_gaps(word, weights), "gap"
        if listed:
            readings.add(self._expected(listed), origin, _DICTIONARY if origin == "bin" else _GUESS)
        is_number = may_be_number(word)
        if is_abbreviation(word):
            weight = _UNLIKELY if listed or is_number else _DICTIONARY
            readings.add({("as", word): 1}, "shape", weight)
        if is_number:
            readings.add({("ta", word): 1}, "shape", _DICTIONARY)
        if own := self._user_words.get(word):
            self._prefer(readings, own)
        return readings

    def _expected(self, listed: Sequence[tuple[str, str]]) -> Weights:
        """How common each reading should be, from its lemma's frequency and its tag's."""
        lexicon = self.lexicon
        weights = {}
        word, frequency = None, 0.0
        for tag, lemma in listed:
            if word != (word := (lemma, WORD_CLASSES[tag])):
                counted, used = lexicon.lemma_count(lemma, tag), lexicon.lemma_usage(lemma, tag)
                frequency = counted + _USAGE * used + _UNSEEN_LEMMA
            weights[tag, lemma] = frequency * lexicon.form_shares[tag]
        return weights

    def _prefer(self, readings: _Readings, own: Sequence[tuple[str, str]]) -> None:
        """The user's analyses outweigh all the others together."""
        form_shares = self.lexicon.form_shares
        weights = {reading: form_shares[reading[0]] for reading in own}
        tags = {tag for tag, _ in own}
        for reading in [reading for reading in readings.weights if reading[0] in tags]:
            del readings.weights[reading]
        readings.add(weights, "user", 10 * (readings.frequency + _DICTIONARY))

    def _ordinary(self, word: str) -> _Readings:
        readings = self._listed(word)
        if not readings.weights:
            self._guess(word, readings)
        elif readings.frequency < 2 and set(readings.origins.values()) <= {"corpus", "gap"}:
            # One sighting of a word that BÍN lacks says little of what else it may be.
            readings.add(guessers.by_compound(word, self._heads.__getitem__), "compound", _GUESS)
        return readings

    def _guess(self, word: str, readings: _Readings) -> None:
        lexicon = self.lexicon
        if word.endswith(".") or not any(map(str.isalpha, word)):
            readings.add({("as" if word.endswith(".") else "x", word): 1}, "shape", _GUESS)
            return
        readings.add(guessers.by_inflection(word, lexicon), "inflection", _GUESS)
        readings.add(guessers.by_compound(word, self._heads.__getitem__), "compound", _GUESS)
        is_explained = bool(readings.weights)
        if not is_explained or len(word) < 9:
            # A short word splits or inflects by chance too often to be trusted alone.
            ending = guessers.by_ending(word, lexicon)
            readings.add(ending, "ending", 0.3 if is_explained else _GUESS)
        if not readings.weights:
            readings.add(guessers.by_default(word), "default", _GUESS)
        foreign = _GUESS if _looks_foreign(word) else _UNLIKELY
        readings.add({("e", word): 1}, "default", foreign / 5 if is_explained else foreign)

    def _capitalised(self, word: str) -> _Readings:
        """A name, or an ordinary word that opens a sentence or stands in a headline."""
        readings = self._listed(word)
        if word.endswith("."):
            readings.add({("as", word): 1}, "shape", _UNLIKELY)
            return readings
        lower = word.lower()
        if word.isupper() and len(word) > 1:
            # Capitals hide a name's capital, so names and ordinary words keep their proportion.
            readings.merge(self._listed(word.title()), _CAPITALISED)
            if not may_be_number(word) and (len(word) <= _LONGEST_ACRONYM or not word.isalpha()):
                readings.add({("as", word): 1}, "shape", _GUESS / 2)
        is_listed_name = bool(readings.weights)
        if "user" in readings.origins.values():
            readings.merge(self._listed(lower), _CAPITALISED)
            return readings
        name_frequency = readings.frequency
        ordinary = self._listed(lower)
        is_listed_word = bool(ordinary.weights)
        if not is_listed_word and not is_listed_name:
            self._guess(lower, ordinary)
        readings.merge(ordinary, _CAPITALISED if is_listed_name or is_listed_word else 0.3)
        if "user" in ordinary.origins.values():
            return readings
        if name_frequency < _WELL_KNOWN:
            self._guess_name(word, readings, ordinary, is_listed_name or is_listed_word)
        if percent := int(self.lexicon.usage.name_shares.get(word) or 0):
            names = {key: weight for key, weight in readings.weights.items() if key[0][-1] == "s"}
            readings.add(names, "", _NAME_SHARE * percent / 100)
            readings.add(ordinary.weights, "", _NAME_SHARE * (1 - percent / 100))
        return readings

    def _guess_name(
        self, word: str, readings: _Readings, ordinary: _Readings, is_listed: bool
    ) -> None:
        nouns: dict[str, Weights] = {}
        for (tag, lemma), weight in ordinary.weights.items():
            if tag[0] == "n" and tag != "n----s":
                name = (guessers.as_name(tag), _capitalise_like(word, lemma))
                nouns.setdefault(ordinary.origins[tag, lemma], {})[name] = weight
        for origin, weights in nouns.items():
            if origin not in ("ending", "default"):
                readings.add(weights, origin, 0.3 if is_listed else _GUESS)
        if is_listed and ordinary.frequency >= _WELL_KNOWN:
            return
        if not is_listed:
            readings.add(guessers.by_inflection(word, self.lexicon, True), "inflection", _GUESS)
        if not is_listed or word.isascii():
            ending = guessers.by_ending(word, self.lexicon, name=True)
            origin = "ending" if ending else "default"
            weight = _UNLIKELY if is_listed else _GUESS
            readings.add(ending or guessers.by_default(word, name=True), origin, weight)
            readings.add({("n----s", word): 1}, "default", weight * (1 + _looks_foreign(word)) / 3)


def _capitalise_like(word: str, lemma: str) -> str:
    """The lemma with the capitals of the word, as in "Norður-Kórea"."""
    if word.isupper():
        return lemma.title()
    kept = (new if new.lower() == old else old for new, old in zip(word, lemma, strict=False))
    cased = "".join(kept) + lemma[len(word) :]
    return cased[:1].upper() + cased[1:] if word[0].isupper() else cased


def _looks_foreign(word: str) -> bool:
    return not set(word.lower()) <= set("aábdðeéfghiíjklmnoóprstuúvxyýþæö-")
