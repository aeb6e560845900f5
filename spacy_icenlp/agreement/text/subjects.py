"""Suspicions about a finite verb and its subject, and about a subject and its complement."""

from collections.abc import Iterator, Sequence

from ...tagset import features
from ..checks import COLLECTIVES, COMPLEMENT, SUBJECT_VERB
from .clauses import COORDINATORS, Clause, Subject
from .groups import Group
from .mending import best_change
from .readings import RARE, Inflections, having, relative, support
from .sentence import Clues, Sentence, Suspicion, TaggedWord, rarity

# Many verb forms have several persons, so a reading must be likelier than `RARE` to clear one.
_DOUBTFUL = 0.1
# These need no subject, and then their infinitive's object may come first: `myndir má sjá`.
_IMPERSONAL_MODALS = ("mega", "skulu")


def check_subjects(sentence: Sentence, groups: Sequence[Group]) -> Iterator[Suspicion]:
    for index, word in enumerate(sentence.words):
        if word.has("imperative") or not word.can_be("finite"):
            continue
        if word.has("p2") and word.form.endswith("u"):
            # Its subject is attached: `ætlarðu`.
            continue
        if word.has("finite") or _is_stranded(sentence, index):
            clause = Clause(sentence, groups, index)
            if not _needs_no_subject(clause) and (subject := clause.subject()) and subject.allows:
                yield from _verb(clause, subject)
                yield from _complement(clause, subject)


def _needs_no_subject(clause: Clause) -> bool:
    """A command, or a first person whose subject is dropped, as in messages: `kem á morgun`."""
    sentence, verb = clause.sentence, clause.sentence.words[clause.verb]
    opener, after = clause.opener(), clause.verb + 1
    if sentence.has(after, "personal") and sentence.has(after, "nom"):
        return False
    is_first = opener < 0 or sentence.has(opener, "punct", "interj")
    may_command = any("imperative" in features(tag) for tag in verb.readings.profile.tags)
    if may_command and verb.form.endswith(("u", "ið")):
        return is_first or sentence.form(opener) in COORDINATORS and not sentence.has(0, "nom")
    is_speaker = any(share >= _DOUBTFUL for share in having(["p1"], verb.can_be("finite")).values())
    return is_speaker and is_first and (verb.has("p1") or clause.verb == 0)


def _is_stranded(sentence: Sentence, index: int) -> bool:
    """An infinitive that nothing governs, which is what the tagger makes of a wrong plural."""
    if not sentence.has(index, "infinitive"):
        return False
    if sentence.form(index - 1) == "og":
        return not any(word.has("infinitive") for word in sentence.words[:index])
    for word in reversed(sentence.words[:index]):
        if word.has("verb", "infmarker"):
            return False
        if word.has("conj") and word.form not in COORDINATORS:
            break
    return True


def _verb(clause: Clause, subject: Subject) -> Iterator[Suspicion]:
    sentence, index = clause.sentence, clause.verb
    verb = sentence.words[index]
    own = verb.can_be("finite")
    if (found := support(own, subject.allows)) >= _DOUBTFUL:
        return
    if subject.word is not None and _is_no_subject(clause, subject.word):
        return
    wanted = {key: share for key, share in subject.allows.items() if own.get(key, 0) < _DOUBTFUL}
    if not (mended := best_change(sentence, index, "finite", wanted)):
        return

    def agreeing(groups: Sequence[Group], *, any_case: bool = False) -> str | None:
        """Whether another noun would do: one tagged nominative, or one that could be."""
        heads = [
            sentence.words[group.head]
            for group in groups
            if support(own, clause.allowed_by(group, any_case=any_case)) >= RARE
        ]
        return None if not heads else "nom" if any(w.has("nom") for w in heads) else "other"

    verbs = [word for word in sentence.words[:index] if word.has("finite")]
    opener = clause.opener()
    written = " ".join(max(own, key=own.__getitem__))
    clues: Clues = {
        **sentence.word_clues("verb", index),
        "support": rarity(found),
        "change": f"{written} {' '.join(max(subject.allows, key=subject.allows.__getitem__))}",
        "verb form": verb.form,
        "verb and copula": f"{written} {clause.main.lemma == 'vera'}",
        "main verb": clause.main.lemma,
        "opener": sentence.name(opener),
        "clause opener": sentence.name(clause.start - 1),
        "after verb": sentence.kind(index + 1),
        "passive": _is_impersonal_passive(sentence, index, clause.end),
        "another before": agreeing(clause.before),
        "another after": agreeing(clause.after),
        "another next": agreeing([g for g in clause.after[:1] if g.start <= index + 2]),
        "another earlier": agreeing([g for g in clause.earlier if g.head < clause.start]),
        "another in any case": agreeing(clause.earlier[-3:], any_case=True),
        "earlier verb agrees": any(support(own, w.tagged) for w in verbs) if verbs else None,
        "og before": any(w.form == "og" for w in sentence.words[clause.start : max(0, index - 1)]),
        "og after": any(w.form == "og" for w in sentence.words[index : clause.end]),
        "caseless before": _has_caseless(sentence.words[clause.start : index]),
        "caseless after": _has_caseless(sentence.words[index + 1 : index + 4]),
        "subjunctive due": sentence.form(clause.start - 1) in ("að", "þótt", "hvort") and found > 0,
        "has object": clause.function("OBJ") is not None,
        "complement": _complement_number(clause, own),
    }
    for name in ("another before", "another after", "og before", "og after", "passive"):
        clues[f"verb and {name}"] = f"{written} {clues[name]}"
    start, end = index, index + 1
    if subject.word is not None:
        clues |= _subject_clues(clause, subject.word)
        for name in ("subject", "distance", "as another case", "mark between"):
            clues[f"verb and {name}"] = f"{written} {clues[name]}"
        group = clause.by_head.get(subject.word)
        if subject.source not in ("shared", "far"):
            start = min(start, group.members[0] if group else subject.word)
            end = max(end, subject.word + 1)
    yield Suspicion(f"subject {subject.source}", SUBJECT_VERB, start, end, [mended[1]], clues)


def _is_no_subject(clause: Clause, index: int) -> bool:
    """Whether a word that was taken for the subject is likelier to be something else."""
    sentence = clause.sentence
    word, verb = sentence.words[index], sentence.words[clause.verb]
    is_impersonal = verb.has("p3") and verb.has("sg")
    if word.form == "þér":
        # The dative is far commoner than the polite plural.
        return True
    if word.form == "við":
        return is_impersonal and index > clause.verb
    if not support(having(["acc"]), word.can_be()):
        return False
    if verb.lemma in _IMPERSONAL_MODALS and is_impersonal:
        return any(w.has("infinitive") for w in sentence.words[clause.verb :][:3])
    # A fronted object: `bækurnar las hún`.
    after = clause.verb + 1
    return index < clause.verb and sentence.has(after, "personal") and sentence.has(after, "nom")


def _has_caseless(words: Sequence[TaggedWord]) -> bool:
    return any(word.has("foreign", "abbrev", "digits") for word in words)


def _is_impersonal_passive(sentence: Sentence, verb: int, end: int) -> bool:
    return any(word.kind == "supine" for word in sentence.words[max(0, verb - 1) : end][:5])


def _complement_number(clause: Clause, own: Inflections) -> str | None:
    """Whether the complement sides with the verb."""
    if complement := clause.function("COMP"):
        word = clause.sentence.words[complement.head]
        return f"{word.kind} {any(word.has(number) for _, number in own)}"
    return None


def _subject_clues(clause: Clause, index: int) -> Clues:
    sentence = clause.sentence
    word, group = sentence.words[index], clause.by_head.get(index)
    start = group.start if group else index
    between = sentence.words[min(index, clause.verb) + 1 : max(start, clause.verb)]
    return {
        **sentence.word_clues("subject", index),
        "subject form": word.form,
        "subject case": word.case,
        "collective": word.form.endswith(COLLECTIVES),
        "as nominative": rarity(support(having(["nom"]), group.inflections), 3) if group else None,
        "as another case": support(having(["acc", "dat", "gen"]), group.inflections) >= RARE
        if group
        else None,
        "distance": min(len(between).bit_length(), 4),
        "mark between": any(each.has("punct") for each in between),
        "verb between": any(each.has("verb") for each in between),
        "before subject": sentence.name(start - 1),
        "class before subject": sentence.kind(start - 1),
        "after subject": sentence.name(index + 1),
        "counted": sentence.has(start, "numeral"),
    }


def _complement(clause: Clause, subject: Subject) -> Iterator[Suspicion]:
    sentence, complement = clause.sentence, clause.function("COMP")
    if not complement or subject.source not in ("before", "after", "relative"):
        return
    assert subject.word is not None
    word, group = sentence.words[complement.head], clause.by_head[subject.word]
    if not word.has("adj", "pastpart") or not word.can_be("modifier"):
        return
    case = sentence.words[subject.word].case or "nom"
    inflections = relative(having([case], group.inflections))
    targets: Inflections = {
        (gender, number, "nom"): share for (gender, number, _), share in inflections.items()
    }
    if (found := support(targets, word.can_be("modifier"))) >= RARE:
        return
    if mended := best_change(sentence, complement.head, "modifier", targets):
        others = [g for g in (*clause.earlier[-3:], *clause.after) if g.head != complement.head]
        verb = sentence.words[clause.verb]
        clues = _subject_clues(clause, subject.word) | {
            **sentence.word_clues("complement", complement.head),
            "complement form": word.form,
            "source": subject.source,
            "support": rarity(found),
            "neuter": word.has("neut") and word.has("sg"),
            "main verb": clause.main.lemma,
            "verb agrees": support(verb.can_be("finite"), subject.allows) >= RARE,
            "after complement": sentence.name(complement.head + 1),
            "before complement": sentence.kind(complement.head - 1),
            "another agrees": any(
                key[:2] == own[:2]
                for each in others
                for key in sentence.words[each.head].tagged
                for own in word.tagged
            ),
        }
        start, end = min(group.members[0], complement.head), max(group.head, complement.head) + 1
        yield Suspicion("complement", COMPLEMENT, start, end, [mended[1]], clues)
