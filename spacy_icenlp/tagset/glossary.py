"""Tags and span labels in words."""

from .convert import MARK_TAGS, read_tag, write_tag
from .inventory import TAGS, features

PHRASES = {
    "AdvP": "adverb phrase",
    "AP": "adjective phrase",
    "APs": "sequence of adjective phrases",
    "NP": "noun phrase",
    "NPs": "sequence of noun phrases",
    "PP": "prepositional phrase",
    "VP": "finite verb phrase",
    "VPb": "verb phrase that takes a complement",
    "VPi": "infinitive verb phrase",
    "VPs": "supine verb phrase",
    "VPp": "past participle verb phrase",
    "VPg": "present participle verb phrase",
    "CP": "coordinating conjunction",
    "SCP": "subordinating conjunction",
    "InjP": "interjection",
    "MWE_AdvP": "multiword adverb",
    "MWE_AP": "multiword adjective",
    "MWE_CP": "multiword conjunction",
    "MWE_PP": "multiword preposition",
}

FUNCTIONS = {
    "SUBJ": "subject",
    "OBJ": "direct object",
    "IOBJ": "indirect object",
    "OBJAP": "object of an adjective",
    "OBJNOM": "nominative object",
    "COMP": "complement",
    "QUAL": "genitive qualifier",
    "TIMEX": "time expression",
}

FINDINGS = {
    "NP_AGREEMENT": "words of a noun phrase that do not agree",
    "PP_CASE": "a preposition's object in the wrong case",
    "SUBJECT_VERB": "a subject and a verb that do not agree",
    "COMPLEMENT": "a complement that does not agree with its subject",
}

RELATIONS = {
    "hypernym": "a thing and its class",
    "coordination": "two members of a list",
    "attribute": "an adjective and its noun",
    "genitive": "a noun and its genitive",
    "location": "a thing and its place",
    "role": "a person and an office or occupation",
}

# spaCy explains the other dependency relations itself.
_DEPENDENCY_SUBTYPES = {
    "acl:relcl": "relative clause",
    "compound:prt": "particle of a phrasal verb",
    "flat:foreign": "later word of a foreign phrase",
    "flat:name": "later word of a name",
    "nmod:poss": "possessive or genitive modifier",
}

_FEATURE_WORDS = {
    "adj": "adjective",
    "pron": "pronoun",
    "adv": "adverb",
    "prep": "preposition",
    "conj": "conjunction",
    "interj": "interjection",
    "abbrev": "abbreviation",
    "web": "web or mail address",
    "punct": "punctuation",
    "masc": "masculine",
    "fem": "feminine",
    "neut": "neuter",
    "sg": "singular",
    "pl": "plural",
    "nom": "nominative",
    "acc": "accusative",
    "dat": "dative",
    "gen": "genitive",
    "p1": "1st person",
    "p2": "2nd person",
    "p3": "3rd person",
    "strong": "strong declension",
    "weak": "weak declension",
    "undeclined": "indeclinable",
    "prespart": "present participle",
    "pastpart": "past participle",
    "active": "active voice",
    "middle": "middle voice",
    "indefdem": "indefinite demonstrative",
    "definite": "with suffixed article",
    "proper": "proper name",
}

_TAG_WORDS = {
    "ta": "number in digits",
    "tp": "percentage",
    "to": "numeral before another numeral",
    "cn": "infinitive marker",
    "ct": "relative conjunction",
    "e": "foreign word",
    "n----s": "foreign name",
    "kt": "cut-off first part of a compound",
    "x": "unanalysed word",
    "pl": "punctuation, end of sentence",
    "pk": "punctuation, comma or semicolon",
    "pg": "punctuation, quotation mark",
}

_COMMON_MARKS = (*".,;:?!()[]{}-–—/„“”‚‘’«»\"'%&+=*", "...", "…")


def _explain_tag(tag: str) -> str:
    if tag in _TAG_WORDS:
        return _TAG_WORDS[tag]
    names = [name for name in features(tag) if name != "finite"]
    words = [_FEATURE_WORDS.get(name, name) for name in names]
    if names[0] == "prep" and not tag.startswith("af"):
        words[1] = f"governs the {words[1]}"
    return ", ".join(words)


def explain(term: str) -> str | None:
    """A tag of either tagset, or a span label, in words. None for anything else."""
    if words := PHRASES.get(term) or FINDINGS.get(term):
        return words
    function = term.rstrip("<>")
    if function in FUNCTIONS:
        governor = "adjective" if function == "OBJAP" else "verb"
        side = {">": f", before its {governor}", "<": f", after its {governor}"}
        return FUNCTIONS[function] + side.get(term[-1], "")
    tag = read_tag(term)
    return None if tag is None else _explain_tag(tag)


def glossary() -> dict[str, str]:
    """Every tag and label with its explanation, for `spacy.explain`."""
    terms = [*TAGS, *PHRASES, *FINDINGS, *_COMMON_MARKS]
    terms += [write_tag(tag, "", "mim-gold-2") for tag in TAGS if tag not in MARK_TAGS]
    terms += [tag[:-1] + kind for tag in TAGS if tag[0] + tag[-1] == "ns" for kind in "mö"]
    terms += [function + side for function in FUNCTIONS for side in ("", "<", ">")]
    explained = {term: words for term in dict.fromkeys(terms) if (words := explain(term))}
    return explained | RELATIONS | _DEPENDENCY_SUBTYPES
