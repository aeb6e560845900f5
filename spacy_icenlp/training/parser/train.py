"""Counts verb frames: the cases of each verb's subject, object and indirect object."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from ...common.errors import InputError
from ...common.textfile import read_source
from ...parser.component import FRAMES_FILE
from ...parser.lemmas import grammar_lemma
from ...tagset import CATEGORIES, features
from ..readers.conllu import Row, read_conllu
from ..readers.convert import TEST_ONLY
from .greynir import read_sentences

# A case belongs to a verb's frame if it was seen this often, and in this share of the slot's uses.
LEAST_COUNT = 2
LEAST_SHARE = {"subject": 0.3, "object": 0.15, "indirect": 0.25}
# An object slot must also be filled in this share of all the verb's uses.
LEAST_USE = 0.04
# GreynirCorpus is modern, and far smaller than IcePaHC.
MODERN_WEIGHT = 2

_ROLE_SLOTS = {"SUBJ": "subject", "OBJ": "object", "IOBJ": "indirect"}
_RELATION_SLOTS = {"nsubj": "subject", "obj": "object", "iobj": "indirect"}
_XPOS_CASES = {"-N": "nom", "-A": "acc", "-D": "dat", "-G": "gen"}

# A verb, a slot and a case. The empty slot counts the verb's uses.
Observation = tuple[str, str, str]


def train(assets: Path) -> dict[str, bytes]:
    counts = Counter(_icepahc(assets))
    for observation in _greynir(assets):
        counts[observation] += MODERN_WEIGHT
    frames = {"verbs": select_frames(counts)}
    return {FRAMES_FILE: json.dumps(frames, ensure_ascii=False, sort_keys=True).encode()}


def select_frames(counts: Counter[Observation]) -> dict[str, dict[str, list[str]]]:
    totals: Counter[tuple[str, str]] = Counter()
    for (verb, slot, _), count in counts.items():
        totals[verb, slot] += count
    frames: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
    for (verb, slot, case), count in sorted(counts.items()):
        if (
            slot
            and count >= max(LEAST_COUNT, LEAST_SHARE[slot] * totals[verb, slot])
            and (slot == "subject" or count >= LEAST_USE * totals[verb, ""])
        ):
            frames[verb].setdefault(slot, []).append(case)
    return dict(frames)


def _greynir(assets: Path) -> Iterator[Observation]:
    for tokens, arguments in read_sentences(assets, set_aside=False):
        verbs = {}
        for index, token in enumerate(tokens):
            names = features(token.tag or "x")
            is_supine = token.terminal is not None and "sagnb" in token.terminal.variants
            if "verb" in names and token.lemma and ("pastpart" not in names or is_supine):
                verbs[index] = grammar_lemma(token.lemma, "middle" in names)
                yield verbs[index], "", ""
        for role, core, verb in arguments:
            names = tuple(name for index in core for name in features(tokens[index].tag or "x"))
            case = next((name for name in names if name in CATEGORIES["case"]), None)
            if verb in verbs and role in _ROLE_SLOTS and case:
                is_finite_clause = "infinitive" not in features(tokens[verb].tag)
                if role != "SUBJ" or is_finite_clause:
                    yield verbs[verb], _ROLE_SLOTS[role], case


def _icepahc(assets: Path) -> Iterator[Observation]:
    paths = sorted((assets / "icepahc").glob("*.conllu"))
    if not paths:
        raise InputError(str(assets / "icepahc"), None, "there are no .conllu files here")
    for path in paths:
        if not path.name.startswith(TEST_ONLY):
            for tree in read_conllu(read_source(path)):
                yield from _observe_tree(tree.rows)


def _observe_tree(rows: list[Row]) -> Iterator[Observation]:
    verbs = {
        index: grammar_lemma(row.lemma, row.form.endswith("st") and "m" in row.ifd_tag[2:3])
        for index, row in enumerate(rows)
        if row.xpos.startswith(("VB", "DO", "HV")) and row.lemma
    }
    yield from ((verb, "", "") for verb in verbs.values())
    for row in rows:
        slot, case = _RELATION_SLOTS.get(row.relation), _XPOS_CASES.get(row.xpos[-2:])
        # An infinitive's subject is accusative whatever the verb.
        if slot and case and row.head in verbs and (slot, rows[row.head].xpos) != ("subject", "VB"):
            yield verbs[row.head], slot, case
