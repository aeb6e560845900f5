"""Suspicions about the case after a preposition."""

from collections.abc import Iterator, Sequence

from ...patterns.lists import preposition_cases
from ..checks import PP_CASE, UNGOVERNED
from .groups import Group, role_of
from .mending import best_change
from .readings import RARE, Inflections, having, shared, support
from .sentence import Change, Clues, Sentence, Suspicion, rarity

_LINKS = ("og", "eða", ",", "né")


def check_prepositions(sentence: Sentence, groups: Sequence[Group]) -> Iterator[Suspicion]:
    by_start = {index: group for group in groups for index in range(group.start, group.head + 1)}
    for index, word in enumerate(sentence.words):
        cases = preposition_cases().get(word.form)
        if not cases or not word.has("prep", "adv", "conj") or index + 1 not in by_start:
            continue
        if word.has("conj") and _has_verb_next(sentence, index):
            continue
        run = _run(by_start, index + 1)
        first = run[0]
        if sentence.form(first.head) in UNGOVERNED or _ends_a_phrase(sentence, index):
            continue
        # A genitive may come first, as a qualifier: `í hennar húsi`.
        is_qualified = len(run) > 1 and sentence.has(first.head, "gen")
        fitting = (g for g in run[: 1 + is_qualified] if _fits(g, cases) >= RARE)
        if (found := next(fitting, None)) is None:
            yield _wrong_object(sentence, index, cases, run)
        elif word.has("prep"):
            yield from _conjuncts(sentence, index, cases, found, by_start)


def _has_verb_next(sentence: Sentence, index: int) -> bool:
    """Whether `að` begins a clause."""
    return any(word.has("verb") for word in sentence.words[index + 1 :])


def _ends_a_phrase(sentence: Sentence, index: int) -> bool:
    """`þess vegna`, `þar á meðal` and `að hluta til` govern nothing after them."""
    before, form = sentence.form(index - 1), sentence.form(index)
    if form == "vegna":
        return before in ("þess", "hvers")
    if form == "meðal":
        return before == "á" and sentence.form(index - 2) in ("þar", "þeirra")
    return form == "til" and before in ("þar", "þangað", "hingað", "hluta")


def _run(by_start: dict[int, Group], start: int) -> list[Group]:
    """The groups that follow one another from a word on."""
    run: list[Group] = []
    while start in by_start:
        run.append(by_start[start])
        start = run[-1].head + 1
    return run


def _fits(group: Group, cases: Sequence[str]) -> float:
    return max((share for key, share in group.inflections.items() if key[-1] in cases), default=0)


def _mend(sentence: Sentence, group: Group, cases: Sequence[str]) -> list[Change]:
    """The fewest changes that put a whole group in one of the cases; in a tie, the first."""
    words = sentence.words
    tagged = shared(group.inflections, words[group.head].tagged) or group.inflections
    gender, number, _ = max(tagged, key=tagged.__getitem__)
    options = []
    for case in cases:
        target: Inflections = {(gender, number, case): 1.0}
        wrong = [i for i in group.members if support(target, words[i].can_be()) < RARE]
        found = [best_change(sentence, i, role_of(words[i]), target) for i in wrong]
        if found and None not in found:
            options.append([each[1] for each in found if each])
    return min(options, key=len, default=[])


def _object_clues(sentence: Sentence, group: Group, cases: Sequence[str]) -> Clues:
    head = sentence.words[group.head]
    after = group.head + 1
    return {
        **sentence.word_clues("head", group.head),
        "support": rarity(_fits(group, cases)),
        "support of head": rarity(support(having(cases), head.can_be())),
        "cases": f"{'/'.join(cases)} {head.case}",
        "tag fits": head.case in cases,
        "head form": head.form,
        "head definite": head.has("definite"),
        "head function": sentence.function_of(group.head),
        "can be nominative": _fits(group, ["nom"]) >= RARE,
        "can be genitive": _fits(group, ["gen"]) >= RARE,
        "modifiers": min(len(group.members) - 1, 2),
        "between": sentence.kind(group.start) if group.start < group.members[0] else None,
        "after": sentence.name(after),
        "class after": sentence.kind(after),
        "capital after": after < len(sentence.words) and sentence.words[after].text[0].isupper(),
    }


def _wrong_object(
    sentence: Sentence, index: int, cases: Sequence[str], run: Sequence[Group]
) -> Suspicion:
    word, group = sentence.words[index], run[0]
    clues = _object_clues(sentence, group, cases) | {
        **sentence.word_clues("preposition", index),
        "preposition form": word.form,
        "as preposition": rarity(word.share("prep"), most=3),
        "with word before": f"{sentence.form(index - 1)} {word.form}",
        "class before": sentence.kind(index - 1),
        "phrase": sentence.phrase_over(index, group.head),
        "next fits": _fits(run[1], cases) >= RARE if len(run) > 1 else None,
        "name and next": f"{sentence.kind(group.head)} {sentence.kind(group.head + 1)}",
        "genitive and next": f"{_fits(group, ['gen']) >= RARE} {sentence.name(group.head + 1)}",
        "verb before": f"{_verb_before(sentence, index)} {word.form}",
        "next is its noun": len(run) > 1 and run[1].stray == group.head,
    }
    ordered = sorted(cases, key=lambda case: not word.has(case))
    changes = _mend(sentence, group, ordered)
    return Suspicion("object", PP_CASE, index, group.head + 1, changes, clues)


def _verb_before(sentence: Sentence, index: int) -> str | None:
    """Some verbs have a particle that looks like a preposition: `búa til`."""
    verbs = [word for word in sentence.words[max(0, index - 4) : index] if word.has("verb")]
    return verbs[-1].lemma if verbs else None


def _conjuncts(
    sentence: Sentence, index: int, cases: Sequence[str], first: Group, by_start: dict[int, Group]
) -> Iterator[Suspicion]:
    """Later objects of the same preposition: `með salti og pipar`."""
    possible = [case for case in cases if _fits(first, [case]) >= RARE]
    possible.sort(key=lambda case: not sentence.has(first.head, case))
    previous, count, wrong = first, 1, 0
    while True:
        run = _run(by_start, previous.head + 1)
        link = (run[-1] if run else previous).head + 1
        if sentence.form(link) not in _LINKS or link + 1 not in by_start:
            return
        group = by_start[link + 1]
        if _fits(group, possible) < RARE:
            clues = _object_clues(sentence, group, possible)
            clues |= _conjunct_clues(sentence, index, previous, group, link)
            clues |= {
                "place": min(count, 3),
                "wrong before": min(wrong, 2),
                "agrees with word before": any(
                    _fits(group, [sentence.words[each.head].case or ""]) >= RARE for each in run
                )
                if run
                else None,
            }
            changes = _mend(sentence, group, possible)
            start = index if count == 1 else group.members[0]
            yield Suspicion("conjunct", PP_CASE, start, group.head + 1, changes, clues)
            wrong += 1
        previous, count = group, count + 1


def _conjunct_clues(
    sentence: Sentence, index: int, previous: Group, group: Group, link: int
) -> Clues:
    words = sentence.words
    head, other = words[group.head], words[previous.head]
    rest = words[group.head + 1 :]
    ends = (w for w in rest if w.has("finite", "relative", "stop") or w.form in ("að", "en"))
    earlier = [word for word in words[:index] if word.has("noun", "personal")]
    return {
        "link": sentence.form(link),
        "preposition form": sentence.form(index),
        "pair": f"{other.kind} {head.kind}",
        "alike": " ".join(name for name in ("definite", "pl") if other.has(name) == head.has(name)),
        "then": next((word.kind for word in ends), "edge"),
        "verb earlier": any(word.has("finite") for word in words[:index]),
        "agrees with last noun": bool(earlier) and _fits(group, [earlier[-1].case or ""]) >= RARE,
        "agrees with an earlier noun": any(
            _fits(group, [word.case or ""]) >= RARE for word in earlier[-3:]
        ),
        "class before": sentence.kind(index - 1),
        "phrase": sentence.phrase_over(previous.head, group.head),
    }
