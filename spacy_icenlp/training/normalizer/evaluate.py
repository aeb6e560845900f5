"""Measures the normaliser: on old texts, on modern text, and by what it does for the tagger."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress
from pathlib import Path
from typing import cast

from spacy.language import Language
from spacy.tokens import Doc, Token

from ...common.textfile import read_text
from ...normalizer.component import SPELLINGS, Normalizer
from ..assets import has_corpora
from ..report import Report, Table, percent
from . import hands
from .histnorm import histnorm_pairs, is_word, soundness
from .menota import held_out_texts
from .sagas import TEST_SAGA, TRAINING_SAGAS, align, saga_pairs, saga_path, saga_text, words_of

Pairs = Sequence[tuple[str, str]]

NORMALIZER = Normalizer.factory

SPELLING_METHOD = (
    "The share of words that get the right modern form, ignoring capitals and punctuation. Two "
    "baselines stand beside the normaliser: *Unchanged* leaves each word as it is, and *Memorised* "
    "gives it its commonest form in all the training pairs.\n\n"
    "- In one of histnorm's four texts the modern side is a program's failed guess (*aur* for "
    "*uar*, which is *var*), so a right answer often counts as wrong. The normaliser learns only "
    "names from it. The *sound* row leaves it out, by dropping each stretch of 300 tokens in "
    "which over 16% of the modern side is not in BÍN.\n"
    "- The normaliser's word counts leave out IcePaHC's 15th-century texts, from which histnorm "
    "was made.\n"
    "- The saga is scored on the words that align one to one with the modern edition, so other "
    "readings in that edition count as errors."
)


def evaluate(nlp: Language, assets: Path) -> Report:
    reports = [_old_texts(nlp, assets), _modern_text(nlp, assets), _saga_analyses(nlp, assets)]
    if has_corpora(assets, ["menota"], "its manuscripts are not measured"):
        reports.insert(1, _menota(nlp, assets))
    figures = {name: figure for report in reports for name, figure in report.figures.items()}
    return Report([table for report in reports for table in report.tables], figures)


def _normalizer(nlp: Language, spelling: str) -> Normalizer:
    """The pipeline's normaliser, set to another spelling."""
    saved = cast(Normalizer, nlp.get_pipe(NORMALIZER)).to_bytes()
    return Normalizer(NORMALIZER, spelling, None).from_bytes(saved)


def _run(nlp: Language, normalizer: Normalizer, doc: Doc, analyse: bool = False) -> Doc:
    for name, pipe in nlp.pipeline:
        doc = normalizer(doc) if name == NORMALIZER else pipe(doc)
        if name == NORMALIZER and not analyse:
            break
    return doc


def _old_texts(nlp: Language, assets: Path) -> Report:
    dev = histnorm_pairs(assets, "dev")
    doc = _run(nlp, _normalizer(nlp, "manuscript"), Doc(nlp.vocab, [old for old, _ in dev]))
    results = [(old, modern, token.norm_) for (old, modern), token in zip(dev, doc, strict=True)]
    memory = _memorise(histnorm_pairs(assets, "train"))

    old_doc = _run(nlp, _normalizer(nlp, "old-norse"), _saga(nlp, assets, "on"))
    old, norms = _saga_words(old_doc)
    modern = words_of(saga_text(saga_path(assets, TEST_SAGA, "is")))
    saga = [(old[i], modern[j], norms[i]) for i, j in align(old, modern)]
    saga_memory = _memorise([pair for name in TRAINING_SAGAS for pair in saga_pairs(assets, name)])

    sound = list(compress(results, soundness(dev)))
    scores = {
        "histnorm": ("histnorm dev", "manuscript", *_accuracies(results, memory)),
        "histnorm_sound": ("histnorm dev, sound", "manuscript", *_accuracies(sound, memory)),
        "hrafnkels": ("Hrafnkels saga", "old-norse", *_accuracies(saga, saga_memory)),
    }
    header = ("Text", "Spelling", "Words", "Unchanged", "Memorised", "Normaliser")
    table = Table("Historical spelling", SPELLING_METHOD, header, list(scores.values()))
    return Report([table], {f"spelling.{name}": row[-1] for name, row in scores.items()})


def _menota(nlp: Language, assets: Path) -> Report:
    normalizers = {name: _normalizer(nlp, name) for name in ("manuscript", "old-norse")}

    def analyse(words: list[str], spelling: str) -> Doc:
        return _run(nlp, normalizers[spelling], Doc(nlp.vocab, words), analyse=True)

    scores = hands.score_texts(held_out_texts(assets), analyse)
    figures = {"spelling.menota": scores.spelling, "spelling.menota_case": scores.case}
    return Report([hands.table(scores)], figures)


def _saga(nlp: Language, assets: Path, edition: str) -> Doc:
    return nlp.make_doc(saga_text(saga_path(assets, TEST_SAGA, edition)))


def _saga_words(doc: Doc) -> tuple[list[str], list[str]]:
    """The words as the training pairs divide them, at hyphens too, and their norms."""
    words, norms = [], []
    for token in doc:
        parts, normed = words_of(token.text), words_of(token.norm_)
        words += parts
        norms += normed if len(normed) == len(parts) else [token.norm_] * len(parts)
    return words, norms


def _memorise(pairs: Pairs) -> dict[str, str]:
    counts = Counter((old.lower(), modern.lower()) for old, modern in pairs)
    return dict(pair for pair, _ in reversed(counts.most_common()))


def _accuracies(
    results: Sequence[tuple[str, str, str]], memory: dict[str, str]
) -> tuple[int, float, float, float]:
    """From (old, right, norm): the number of words, and the share right by each method."""
    words = [tuple(map(str.lower, result)) for result in results if is_word(result[0])]
    return (
        len(words),
        percent(sum(old == right for old, right, _ in words), len(words)),
        percent(sum(memory.get(old, old) == right for old, right, _ in words), len(words)),
        percent(sum(norm == right for _, right, norm in words), len(words)),
    )


def _modern_text(nlp: Language, assets: Path) -> Report:
    prefix = "# text = "
    text = "\n\n".join(
        line.removeprefix(prefix)
        for path in sorted((assets / "ud-pud").glob("*.conllu"))
        for line in read_text(path).split("\n")
        if line.startswith(prefix)
    )
    changed = {}
    for spelling in SPELLINGS:
        doc = _run(nlp, _normalizer(nlp, spelling), nlp.make_doc(text))
        words = [token for token in doc if is_word(token.text)]
        changed[spelling] = percent(sum(word.norm_ != word.text for word in words), len(words))
    table = Table(
        "Modern text under each spelling",
        "The share of PUD's words whose `norm_` differs from their text. Lower is better.",
        ("Spelling", "Words changed"),
        list(changed.items()),
    )
    return Report([table], {f"spelling.kept.{name}": 100 - changed[name] for name in changed})


def _saga_analyses(nlp: Language, assets: Path) -> Report:
    def analysed(edition: str, spelling: str) -> list[Token]:
        doc = _run(nlp, _normalizer(nlp, spelling), _saga(nlp, assets, edition), analyse=True)
        return [token for token in doc if is_word(token.text)]

    modern = analysed("is", "modern")
    rows = []
    for spelling in ("modern", "old-norse"):
        old = analysed("on", spelling)
        indexes = align([token.text for token in old], [token.text for token in modern])
        pairs = [(old[i], modern[j]) for i, j in indexes]
        tags = percent(sum(a.tag_ == b.tag_ != "" for a, b in pairs), len(pairs))
        lemmas = percent(
            sum(a.lemma_.lower() == b.lemma_.lower() != "" for a, b in pairs), len(pairs)
        )
        rows.append((spelling, len(pairs), tags, lemmas))
    figures = {"spelling.hrafnkels_tags": tags, "spelling.hrafnkels_lemmas": lemmas}
    method = (
        "How often a word of Hrafnkels saga in Old Norse spelling gets the tag and the lemma that "
        "the pipeline gives the same word of the modern edition. `modern` does not normalise."
    )
    header = ("Spelling", "Aligned words", "Same tag", "Same lemma")
    return Report([Table("Tagging Old Norse spelling", method, header, rows)], figures)
