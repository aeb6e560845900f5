"""IceMorphy: every tag and lemma that a word form may have, with an estimate of how likely."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..common.cache import Cache
from ..common.database import in_bin
from ..common.spelling import repair_unicode
from ..common.table import TextTable
from ..lattice import Word
from ..tokenizer.abbreviations import is_abbreviation
from . import guessers, names
from .bin import bin_readings
from .guessers import Weights
from .homographs import rank_lemmas
from .implied import clitic_readings, implied_readings
from .lexicon import EMPTY, PARADIGM_PARTS, WORD_CLASSES, Lexicon
from .profile import Analysis, Profile
from .readings import Readings
from .rows import Rows
from .shapes import may_be_number, shape_tag

# Longer words are analysed by this many of their last letters.
_LONGEST_WORD = 100
# Weights are on the scale of corpus counts.
_UNSEEN_LEMMA = 0.05
_USAGE = 3.0
_NAME_SHARE = 5.0
# Chosen by the held-out likelihood that `spacy project run fit-analyzer` prints.
_DICTIONARY = 4.0
_GUESS = 1.0
_UNLIKELY = 0.1
# A word seen this often has shown what it can be.
_WELL_KNOWN = 10
# How often an ordinary word is written with a capital.
_CAPITALISED = 0.08
# How often a name is written without its capital, and the least odds at which that is offered.
_UNCAPITALISED = 0.01
_LEAST_NAME_ODDS = 0.02
_RAREST_BESIDE_NAME = 0.005
# How common a word is that no lexicon lists, on the scale of `_expected`.
_UNLISTED = 0.004
_NEW_COMPOUND = 0.5
# A shorter word splits or inflects by chance too often to be trusted alone.
_TRUSTED_LENGTH = 9
_LONGEST_ACRONYM = 5
_ICELANDIC_LETTERS = frozenset("aábdðeéfghiíjklmnoóprstuúvxyýþæö-")
# A normalised form may be a verb and its attached subject, as "mælti eg" for "mæltak".
_SUBJECT_PERSONS = {"eg": "p1", "ég": "p1", "þú": "p2"}


class Analyzer:
    """Tries in order: the user's lexicon, shape, the corpus lexicon, BÍN, gaps, then guesses."""

    def __init__(
        self,
        lexicon: Lexicon,
        user_words: Mapping[str, Sequence[tuple[str, str]]] | None = None,
        rare_forms: TextTable = EMPTY,
    ) -> None:
        self.lexicon = lexicon
        self._user_words = user_words or {}
        self._user_spellings = set(map(str.lower, self._user_words))
        self._rows, self._rare_rows = Rows(lexicon.profiles), Rows(rare_forms)
        self._heads: Cache[str, Weights] = Cache(self._head, 5_000)
        self.profiles: Cache[str, Profile] = Cache(self.profile)
        self.words: Cache[str, Word] = Cache(lambda form: Word(self.profile(form)))

    def analyze(self, word: str) -> list[Analysis]:
        """The analyses of a word as it was typed, likeliest first."""
        clean = repair_unicode(word).strip()
        return self.profiles[clean].analyses if clean else []

    def batch_words(self, forms: Iterable[str]) -> dict[str, Word]:
        """The `words` of many forms, and none for an empty one."""
        words: dict[str, Any] = dict.fromkeys(forms)
        words.pop("", None)
        words.update(zip(words, map(self.words.get, words), strict=True))
        # A step at a time for all, so that its code and tables stay in the processor's cache.
        new = [form for form, word in words.items() if word is None]
        in_order = sorted(new)
        stored = dict(zip(in_order, map(self._stored, in_order), strict=True))
        profiles = {form: stored[form] or self._work_out(form) for form in in_order}
        for form in new:
            words[form] = self.words.keep(form, Word(profiles[form]))
        return words

    def profile(self, form: str) -> Profile:
        """The profile of a clean, non-empty form. It does not depend on the place in a sentence."""
        return self._stored(form) or self._work_out(form)

    def _stored(self, form: str) -> Profile | None:
        stored = self._rows.get(form) or self._rare_rows.get(form)
        return None if stored and self._user_words and self._is_users_to_change(stored) else stored

    def _work_out(self, form: str) -> Profile:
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
        readings.keep_speech_open()
        return readings.profile(word)

    def _is_users_to_change(self, profile: Profile) -> bool:
        """The user's lexicon may have the word itself, or the last part of it."""
        is_guessed = "compound" in profile.origins or profile.origins[0] not in ("corpus", "bin")
        return is_guessed or profile.word.lower() in self._user_spellings

    def _long_profile(self, form: str) -> Profile:
        start, end = form[:-_LONGEST_WORD], form[-_LONGEST_WORD:]
        if form.startswith(("http://", "https://", "www.")):
            return Profile(form, ("v",), (1.0,), (form,), ("shape",), (), 0)
        profile = self.profile(end)
        lemmas = tuple(start + lemma for lemma in profile.lemmas)
        return profile._replace(word=form, lemmas=lemmas, homographs=())

    def _is_listed(self, word: str) -> bool:
        """Far quicker than asking how."""
        return in_bin(word) or bool(self.lexicon.forms.get(word)) or word in self._user_words

    def _head(self, word: str) -> Weights:
        return self._listed(word).weights if self._is_listed(word) else {}

    def _listed(self, word: str) -> Readings:
        """What the lexicons say of exactly this spelling."""
        lexicon = self.lexicon
        readings = Readings()
        weights, origins = readings.weights, readings.origins
        for tag, lemma, count in lexicon.readings(word):
            weights[tag, lemma] = count
            origins[tag, lemma] = "corpus"
            readings.frequency += count
        listed = bin_readings(word)
        listed += implied_readings(word, listed) if listed else clitic_readings(word)
        origin = "bin"
        if weights and not listed:
            listed, origin = guessers.fill_gaps(word, weights), "gap"
        if listed:
            expected = self._expected(listed)
            readings.expected = sum(expected.values())
            counts = dict(weights)
            readings.add(expected, origin, _DICTIONARY if origin == "bin" else _GUESS)
            if len({tag for tag, _ in expected}) < len(expected):
                rank_lemmas(word, weights, counts, expected)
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
                used, parts = lexicon.lemma_usage(lemma, tag)
                frequency = lexicon.lemma_count(lemma, tag) + _USAGE * used + _UNSEEN_LEMMA
            weights[tag, lemma] = frequency * parts[PARADIGM_PARTS[tag]] * lexicon.form_shares[tag]
        return weights

    def _prefer(self, readings: Readings, own: Sequence[tuple[str, str]]) -> None:
        """The user's analyses outweigh all the others together."""
        form_shares = self.lexicon.form_shares
        weights = {reading: form_shares[reading[0]] for reading in own}
        tags = {tag for tag, _ in own}
        for reading in [reading for reading in readings.weights if reading[0] in tags]:
            del readings.weights[reading]
        readings.add(weights, "user", 10 * (readings.frequency + _DICTIONARY))

    def _ordinary(self, word: str) -> Readings:
        readings = self._listed(word)
        if not readings.weights:
            self._guess(word, readings)
            if "-" in word and not self._is_listed(word.rpartition("-")[2]):
                self._add_hyphenated(word.title(), readings)
        elif readings.frequency < 2 and set(readings.origins.values()) <= {"corpus", "gap"}:
            # One sighting of a word that BÍN lacks says little of what else it may be.
            readings.add(guessers.by_compound(word, self._heads.__getitem__), "compound", _GUESS)
        if "user" not in readings.origins.values():
            self._add_uncapitalised(word.title(), readings)
        return readings

    def _add_uncapitalised(self, name: str, readings: Readings) -> None:
        """A name or nationality in lower case, if it is far commoner than the ordinary word."""
        if len(name) < 3 or not self._is_listed(name):
            return
        listed = self._listed(name)
        nouns = {key: weight for key, weight in listed.weights.items() if key[0][0] == "n"}
        # The corpora also call offices and institutions names, which are common compounds too.
        is_compound = "compound" in readings.origins.values() and not in_bin(name)
        least = _NEW_COMPOUND if is_compound else _UNLISTED
        ordinary = max(readings.expected, readings.frequency, least)
        own = _DICTIONARY if name in self._user_words else 0
        odds = _UNCAPITALISED * max(listed.expected, listed.frequency, own) / ordinary
        if nouns and odds >= _LEAST_NAME_ODDS:
            readings.add(nouns, "", odds * sum(readings.weights.values()))
            readings.origins |= {key: listed.origins[key] for key in nouns}
            readings.drop_rarer_than(_RAREST_BESIDE_NAME, ("compound", "ending", "default"))

    def _guess(self, written: str, readings: Readings) -> None:
        lexicon, word = self.lexicon, written.lower()
        if word.endswith(".") or not any(map(str.isalpha, word)):
            readings.add({("as" if word.endswith(".") else "x", word): 1}, "shape", _GUESS)
            return
        if "-" in word and (endings := guessers.by_hyphenated_ending(word, lexicon)):
            readings.add(endings, "inflection", 3 * _GUESS)
        readings.add(guessers.by_inflection(word, lexicon), "inflection", _GUESS)
        readings.add(guessers.by_compound(word, self._heads.__getitem__), "compound", _GUESS)
        is_explained = bool(readings.weights)
        if not is_explained or len(word) < _TRUSTED_LENGTH:
            ending = guessers.by_ending(word, lexicon)
            readings.add(ending, "ending", 0.3 if is_explained else _GUESS)
        if not readings.weights:
            readings.add(guessers.by_default(word), "default", _GUESS)
        foreign = _GUESS if _looks_foreign(word) else _UNLIKELY
        readings.add({("e", written): 1}, "default", foreign / 5 if is_explained else foreign)

    def _capitalised(self, word: str) -> Readings:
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
        if "-" in word and not readings.expected:
            self._add_hyphenated(word.title() if word.isupper() else word, readings)
        elif not readings.expected:
            readings.add(names.patronymic(word), "compound", _DICTIONARY)
        is_listed_name = bool(readings.weights)
        if "user" in readings.origins.values():
            readings.merge(self._listed(lower), _CAPITALISED)
            return readings
        name_frequency = readings.frequency
        ordinary = self._listed(lower)
        is_listed_word = bool(ordinary.weights)
        if word.istitle():
            ordinary.favour_commands()
        if not is_listed_word and not is_listed_name:
            self._guess(word, ordinary)
        readings.merge(ordinary, _CAPITALISED if is_listed_name or is_listed_word else 0.3)
        if "user" in ordinary.origins.values():
            return readings
        if name_frequency < _WELL_KNOWN:
            self._guess_name(word, readings, ordinary, is_listed_name or is_listed_word)
        if not is_listed_word and not word.isupper() and not in_bin(word):
            self._add_uninflected(word, readings)
        if percent := int(self.lexicon.usage.name_shares.get(word) or 0):
            proper = {key: w for key, w in readings.weights.items() if names.is_name(key[0])}
            readings.add(proper, "", _NAME_SHARE * percent / 100)
            readings.add(ordinary.weights, "", _NAME_SHARE * (1 - percent / 100))
        return readings

    def _add_hyphenated(self, name: str, readings: Readings) -> None:
        readings.add(names.by_parts(name, self._heads.__getitem__), "compound", _DICTIONARY)

    def _add_uninflected(self, word: str, readings: Readings) -> None:
        """A name that BÍN lacks may be foreign, unless it is an Icelandic word or has an ending."""
        if any(letter in "ðþæ" for letter in word.lower()):
            return
        tag, lemma = max(readings.weights, key=readings.weights.__getitem__)
        origin = readings.origins[tag, lemma]
        if origin != "corpus" or lemma == word:
            is_explained = origin in ("compound", "inflection")
            if not is_explained or word.isascii() and len(word) < _TRUSTED_LENGTH:
                readings.add(names.uninflected(word), "default", _GUESS)

    def _guess_name(
        self, word: str, readings: Readings, ordinary: Readings, is_listed: bool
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
    if word[1:].islower():
        return lemma[:1].upper() + lemma[1:]
    kept = (new if new.lower() == old else old for new, old in zip(word, lemma, strict=False))
    cased = "".join(kept) + lemma[len(word) :]
    return cased[:1].upper() + cased[1:] if word[0].isupper() else cased


def _looks_foreign(word: str) -> bool:
    return not _ICELANDIC_LETTERS.issuperset(word.lower())
