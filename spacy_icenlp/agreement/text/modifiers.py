"""Suspicions within a noun phrase."""

from collections.abc import Iterator, Sequence

from ...patterns.lists import preposition_cases
from ...tagset import features
from ..checks import FROZEN, NP_AGREEMENT
from ..words import changed_tag
from .groups import Group, is_modifier, role_of
from .mending import best_change
from .readings import ANY, RARE, TAG_INFLECTIONS, Inflections, having, relative, shared, support
from .sentence import Change, Clues, Sentence, Suspicion, rarity

_POSSESSIVES = ("minn", "þinn", "sinn")
# These have a genitive before them: `mikils virði`, `að sumra mati`.
_TAKE_GENITIVES = ("virði", "mat", "sögn", "álit", "dómur")
_ONE_OF = ("einn", "enginn", "annar", "sumur", "margur", "tveir", "þrír", "fjórir", "nokkur")
# A writer who has chosen a noun's form seldom gets it wrong, unless its modifiers say so.
_NOUN_IS_WRONG = 0.1


def check_modifiers(sentence: Sentence, groups: Sequence[Group]) -> Iterator[Suspicion]:
    by_head = {group.head: group for group in groups}
    by_start = {group.start: group for group in groups}
    for group in groups:
        if group.stray is not None and sentence.form(group.head) not in FROZEN:
            yield from _stray(sentence, group, group.stray, by_head, by_start)
        else:
            yield from _weak_adjective(sentence, group)
            yield from _strong_adjective(sentence, group)
        yield from _possessive(sentence, group, by_start)
        yield from _name(sentence, group)
        yield from _one_of(sentence, group, by_start)


def _governed(sentence: Sentence, start: int) -> Inflections:
    """What a preposition before a phrase allows."""
    cases = preposition_cases().get(sentence.form(start - 1))
    return having(cases) if cases and sentence.has(start - 1, "prep") else ANY


def _mend(sentence: Sentence, indexes: Sequence[int], allowed: Inflections) -> list[Change]:
    """The likeliest change of one word that makes all of them agree."""
    words = sentence.words
    roles = {i: "nominal" if words[i].has("noun") else "modifier" for i in indexes}
    # One modifier is no evidence against a noun, unless a preposition joins it.
    trusts_noun = allowed is ANY and sorted(roles.values()) == ["modifier", "nominal"]
    options = []
    for index in indexes:
        if roles[index] == "nominal" and trusts_noun:
            continue
        others = [words[i].can_be(roles[i]) for i in indexes if i != index]
        targets = _favour_tags(sentence, shared(allowed, *others), set(indexes) - {index})
        if found := best_change(sentence, index, roles[index], targets):
            options.append((found[0] * (_NOUN_IS_WRONG if roles[index] == "nominal" else 1), found))
    if not options and allowed is not ANY:
        return _mend(sentence, indexes, ANY)
    return [max(options)[1][1]] if options else []


def _favour_tags(sentence: Sentence, targets: Inflections, indexes: set[int]) -> Inflections:
    tagged = sentence.words[max(indexes)].tagged
    return {key: share * (1 if key in tagged else 0.3) for key, share in targets.items()}


def _pair_clues(sentence: Sentence, modifier: int, head: int) -> Clues:
    first, second = sentence.words[modifier], sentence.words[head]
    return {
        **sentence.word_clues("modifier", modifier),
        **sentence.word_clues("head", head),
        "modifier form": first.form,
        "modifier lemma": first.lemma,
        "head lemma": second.lemma,
        "cases": f"{first.case} {second.case}",
        "tags agree": bool(support(first.tagged, second.tagged)),
        "head definite": second.has("definite"),
        "phrase": sentence.phrase_over(modifier, head),
        "modifier function": sentence.function_of(modifier),
        "head function": sentence.function_of(head),
        "before": sentence.name(min(modifier, head) - 1),
        "after": sentence.kind(max(modifier, head) + 1),
    }


def _stray(
    sentence: Sentence,
    group: Group,
    stray: int,
    by_head: dict[int, Group],
    by_start: dict[int, Group],
) -> Iterator[Suspicion]:
    words = sentence.words
    word, own = words[stray], by_head.get(stray)
    if words[group.head].lemma in _TAKE_GENITIVES and support(word.can_be(), having(["gen"])):
        return
    before = own.members[:-1] if own else []
    start = own.start if own else stray
    allowed = _governed(sentence, start)
    changes = _mend(sentence, [*before, stray, *group.members], allowed) or _mend(
        sentence, [stray, *group.members], allowed
    )
    agreeing = word.can_be("modifier")
    following = by_start.get(group.head + 1)
    earlier = (words[i] for i in range(max(0, start - 5), start))
    clues = _pair_clues(sentence, stray, group.head) | {
        "support": rarity(support(agreeing, group.inflections)),
        "support as a head": rarity(support(word.can_be(), group.inflections)),
        "before": sentence.name(start - 1),
        "class before": sentence.kind(start - 1),
        "verb before": _verb_before(sentence, start),
        "between": sentence.name(stray + 1) if stray + 1 < group.members[0] else None,
        "next": words[group.members[0]].kind,
        "degree": " ".join(sorted(word.features & {"weak", "comparative", "superlative"})),
        "next comparative": words[group.members[0]].has("comparative"),
        "modifiers before": min(len(before), 2),
        "those before agree": any(
            support(words[i].can_be("modifier"), group.inflections) >= RARE
            for i in range(max(0, stray - 1), stray)
            if is_modifier(words[i])
        ),
        "agrees with noun before": sentence.has(start - 1, "noun", "personal")
        and support(words[start - 1].can_be(), agreeing) >= RARE,
        "agrees with an earlier word": any(support(w.tagged, word.tagged) for w in earlier),
        "agrees with next noun": following is not None
        and support(following.inflections, agreeing) >= RARE,
        "genitive head": rarity(support(having(["gen"]), group.inflections), most=3),
        "part of a whole": support(having(["gen"], having(["pl"])), group.inflections) >= RARE
        and words[group.head].has("definite") | words[group.members[0]].has("pron"),
        "governed": None
        if allowed is ANY
        else f"{support(allowed, agreeing) >= RARE} {support(allowed, group.inflections) >= RARE}",
        "class and cases": f"{word.kind} {word.case} {words[group.head].case}",
        "lemma and case": f"{word.lemma} {words[group.head].case}",
        "as modifier": rarity(word.share("modifier"), most=4),
        "as adverb": rarity(word.share("adv"), most=4),
    }
    check = "modifier" if is_modifier(word) else "hidden modifier"
    first = min([stray, *(change.word for change in changes)])
    yield Suspicion(check, NP_AGREEMENT, first, group.head + 1, changes, clues)


def _verb_before(sentence: Sentence, start: int) -> str | None:
    """The kind of verb that a word follows, but for adverbs."""
    index = start - 1
    while sentence.has(index, "adv"):
        index -= 1
    if not sentence.has(index, "verb"):
        return None
    lemma = sentence.words[index].lemma
    return lemma if lemma in ("vera", "verða", "hafa", "gera") else "other"


def _weak_adjective(sentence: Sentence, group: Group) -> Iterator[Suspicion]:
    """An adjective that agrees only if it is weak, where nothing makes the noun definite."""
    first, head = sentence.words[group.members[0]], sentence.words[group.head]
    if not first.has("adj") or first is head or not head.has("noun") or head.has("definite"):
        return
    strong = first.can_be("strong")
    if first.has("comparative") or support(strong, group.inflections) >= RARE:
        return
    allowed = _governed(sentence, group.start)
    targets = _favour_tags(sentence, shared(group.inflections, allowed), {group.head})
    if found := best_change(sentence, group.members[0], "strong", targets):
        clues = _pair_clues(sentence, group.members[0], group.head) | {
            "superlative": first.has("superlative"),
            "as strong": rarity(first.share("strong"), most=4),
            "genitive after": sentence.has(group.head + 1, "gen", "possessive"),
            "genitive before": sentence.has(group.start - 1, "gen"),
        }
        start, end = group.members[0], group.head + 1
        yield Suspicion("weak adjective", NP_AGREEMENT, start, end, [found[1]], clues)


def _strong_adjective(sentence: Sentence, group: Group) -> Iterator[Suspicion]:
    """A strong adjective in a definite phrase: `þessi stór bók`."""
    if len(group.members) < 2 or not sentence.has(group.head, "noun"):
        return
    index = group.members[-2]
    word, first = sentence.words[index], sentence.words[group.members[0]]
    is_determined = first.has("demonstrative", "article", "possessive")
    if not word.has("strong") or not (is_determined or sentence.has(group.head, "definite")):
        return
    profile = word.readings.profile
    weak = {key for tag in profile.tags if "weak" in features(tag) for key in TAG_INFLECTIONS[tag]}
    if weak.isdisjoint(word.tagged) and (wanted := changed_tag(word.tag, ["weak"])):
        clues = _pair_clues(sentence, index, group.head) | {
            "superlative": word.has("superlative"),
            "determiner": first.lemma if is_determined else None,
            "verb before": _verb_before(sentence, group.start),
        }
        change = Change(index, word.tag, word.lemma, wanted)
        start, end = group.members[0], group.head + 1
        yield Suspicion("strong adjective", NP_AGREEMENT, start, end, [change], clues)


def _possessive(
    sentence: Sentence, group: Group, by_start: dict[int, Group]
) -> Iterator[Suspicion]:
    index = group.head + 1
    if not sentence.has(group.head, "noun") or index == len(sentence.words):
        return
    word = sentence.words[index]
    if not word.can_be("modifier") or set(_POSSESSIVES).isdisjoint(word.readings.profile.lemmas):
        return
    if word.has("comparative", "proper") or sentence.form(index + 1) in ("vegna", "megin"):
        return
    allowed = _governed(sentence, group.start)
    if (found := support(group.inflections, word.can_be("modifier"))) < RARE:
        own = by_start.get(index)
        clues = _pair_clues(sentence, index, group.head) | {
            "support": rarity(found),
            "has its own noun": own is not None and own.head > index,
        }
        changes = _mend(sentence, [*group.members, index], allowed)
        yield Suspicion("possessive", NP_AGREEMENT, group.members[0], index + 1, changes, clues)


def _name(sentence: Sentence, group: Group) -> Iterator[Suspicion]:
    """The parts of a person's name share their case."""
    index = group.head + 1
    if not sentence.has(group.head, "proper") or not sentence.has(index, "proper"):
        return
    first, second = sentence.words[group.head], sentence.words[index]
    is_patronymic = second.lemma.endswith(("son", "dóttir"))
    if is_patronymic and second.can_be() and support(first.can_be(), second.can_be()) < RARE:
        changes = _mend(sentence, [group.head, index], _governed(sentence, group.start))
        clues = _pair_clues(sentence, group.head, index)
        yield Suspicion("name", NP_AGREEMENT, group.head, index + 1, changes, clues)


def _one_of(sentence: Sentence, group: Group, by_start: dict[int, Group]) -> Iterator[Suspicion]:
    """`ein af konunum` has the gender of the whole."""
    word, whole = sentence.words[group.head], by_start.get(group.head + 2)
    if word.lemma not in _ONE_OF or sentence.form(group.head + 1) != "af" or whole is None:
        return
    plurals = relative(having(["pl"], whole.inflections))
    genders = {gender for (gender, _, _), share in plurals.items() if share >= RARE}
    if genders and support(word.can_be(role_of(word)), having(genders)) < RARE:
        alike = {(gender, *key[1:]): 1.0 for key in word.tagged for gender in genders}
        if found := best_change(sentence, group.head, "modifier", alike):
            clues = _pair_clues(sentence, group.head, whole.head)
            yield Suspicion("one of", NP_AGREEMENT, group.head, whole.head + 1, [found[1]], clues)
