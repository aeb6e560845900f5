"""Measures tags, confidence and lemmas."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc, Token

from ...morphy.bin import bin_readings
from ...tagger.component import Tagger
from ...tagger.explanation import METHODS
from ...tagset import features, read_tag, write_tag
from ...tagset.convert import mark_tag
from ..corpus import Text
from ..report import Report, Table, percent
from .gold import NEWS, PUD, STURLUNGA, GoldWord, read_news, read_treebank

Gold = Sequence[Sequence[GoldWord]]

_CASES = {"-N": "nom", "-A": "acc", "-D": "dat", "-G": "gen"}
_CONFUSIONS = 12
_TAG_MEASURE = (
    "The whole tag must be right, on the corpus's own tokens and sentences. Tokens whose gold tag "
    "is `e` (foreign) or `x` (unanalysed) are left out, and punctuation counts as right."
)


class Outcome(NamedTuple):
    gold: GoldWord
    token: Token

    @property
    def is_scored(self) -> bool:
        return self.gold.tag not in ("e", "x")

    @property
    def is_right(self) -> bool:
        return self.token.tag_ in self.right_tags or bool(mark_tag(self.gold.form))

    @property
    def is_offered(self) -> bool:
        """Whether the tagger could have been right. The gold tag is one of `ifd`."""
        tags = {analysis.tag for analysis in self.token._.analyses}
        return self.is_right or not tags.isdisjoint(map(read_tag, self.right_tags))

    @property
    def right_tags(self) -> tuple[str, ...]:
        return self.gold.tag, *self.gold.alternatives

    @property
    def origins(self) -> set[str]:
        return {analysis.origin for analysis in self.token._.analyses}


def run(nlp: Language, gold: Gold, method: str = "", tagset: str = "ifd") -> list[Outcome]:
    """Tag and lemmatise the gold tokens, by `method` or else by the pipeline's own."""
    own = nlp.get_pipe("icenlp_tagger")
    assert isinstance(own, Tagger)
    tagger = Tagger(own.name, method or own.method, tagset, {})
    tagger.replace_files(own.files)
    morphy, lemmatizer = nlp.get_pipe("icenlp_morphy"), nlp.get_pipe("icenlp_lemmatizer")
    outcomes: list[Outcome] = []
    for sentence in gold:
        doc = Doc(nlp.vocab, words=[word.form for word in sentence])
        outcomes += map(Outcome, sentence, lemmatizer(tagger(morphy(doc))))
    return outcomes


def accuracy(outcomes: Iterable[Outcome]) -> float:
    marks = [outcome.is_right for outcome in outcomes if outcome.is_scored]
    return percent(sum(marks), len(marks))


def as_gold(texts: Iterable[Text], tagset: str = "ifd") -> Gold:
    return [
        [
            GoldWord(
                form,
                write_tag(tag, form, tagset),
                lemma,
                alternatives=tuple(write_tag(other, form, tagset) for other in others),
            )
            for form, tag, lemma, others in sentence
        ]
        for text in texts
        for sentence in text.sentences
    ]


def breakdown(name: str, outcomes: Sequence[Outcome]) -> list[Table]:
    """Accuracy on known and unknown words and by confidence, and the commonest confusions."""
    scored = [outcome for outcome in outcomes if outcome.is_scored]
    origins = [outcome.origins for outcome in scored]
    kinds = ["known" if o & {"corpus", "shape"} else "bin" if "bin" in o else "" for o in origins]
    by_confidence = sorted(scored, key=lambda outcome: -outcome.token._.confidence)
    cut = round(0.9 * len(scored))
    groups = {
        "All": scored,
        "In the training corpora, or a number, mark or the like": _those(scored, kinds, "known"),
        "Unknown, but in BÍN": _those(scored, kinds, "bin"),
        "Unknown, and not in BÍN": _those(scored, kinds, ""),
        "The gold tag is not among the analyses": [each for each in scored if not each.is_offered],
        "The most confident 90%": by_confidence[:cut],
        "The least confident 10%": by_confidence[cut:],
    }
    rows: list[list[str | int | float]] = [
        [group, len(members), accuracy(members)] for group, members in groups.items()
    ]
    errors = Counter((each.gold.tag, each.token.tag_) for each in scored if not each.is_right)
    return [
        Table(f"Tags by kind of word: {name}", _TAG_MEASURE, ("Words", "Tokens", "Right"), rows),
        Table(
            f"Commonest confusions: {name}",
            f"Of {errors.total():,} errors. `spacy.explain` spells out a tag.",
            ("Gold", "Given", "Times"),
            [(*pair, count) for pair, count in errors.most_common(_CONFUSIONS)],
        ),
    ]


def _those(outcomes: Sequence[Outcome], kinds: Sequence[str], kind: str) -> list[Outcome]:
    return [outcome for outcome, own in zip(outcomes, kinds, strict=True) if own == kind]


def _has_scored_lemma(gold: GoldWord) -> bool:
    return gold.pos in ("NOUN", "ADJ", "VERB") and not gold.form.lower().endswith("st")


def lemma_accuracy(outcomes: Iterable[Outcome]) -> float:
    marks = [
        token.lemma_.lower() == gold.lemma.lower()
        for gold, token in outcomes
        if _has_scored_lemma(gold)
    ]
    return percent(sum(marks), len(marks))


def _has_sound_lemma(gold: GoldWord) -> bool:
    """Unless BÍN lists the form, and has no word at all with that lemma."""

    def spellings(word: str) -> set[str]:
        return {word, word.lower(), word.title()}

    return not any(map(bin_readings, spellings(gold.form))) or any(
        lemma == spelling
        for spelling in spellings(gold.lemma)
        for _, lemma in bin_readings(spelling)
    )


def _lemma_table(outcomes: Sequence[Outcome]) -> Table:
    scored = [outcome for outcome in outcomes if _has_scored_lemma(outcome.gold)]
    sound = [outcome for outcome in scored if _has_sound_lemma(outcome.gold)]
    groups = {
        "All": scored,
        "With a sound gold lemma": sound,
        "With a sound gold lemma, and our tag right": [each for each in sound if each.is_right],
    }
    method = (
        "Some of PUD's lemmas are not words. A gold lemma counts as unsound when BÍN lists the "
        "token's form but has no such lemma for any word. A lemmatiser that follows BÍN is marked "
        f"wrong on all of those, so it can score at most {percent(len(sound), len(scored)):.1f}."
    )
    rows: list[list[str | int | float]] = [
        [name, len(group), lemma_accuracy(group)] for name, group in groups.items()
    ]
    return Table("Lemmas: PUD", method, ("Words", "Tokens", "Right"), rows)


def pos_accuracy(outcomes: Iterable[Outcome]) -> float:
    marks = [token.pos_ == gold.pos for gold, token in outcomes]
    return percent(sum(marks), len(marks))


def case_accuracy(outcomes: Iterable[Outcome]) -> float:
    marks = [
        _CASES[gold.tag[-2:]] in features(read_tag(token.tag_) or "x")
        for gold, token in outcomes
        if gold.tag[-2:] in _CASES
    ]
    return percent(sum(marks), len(marks))


def evaluate(nlp: Language, assets: Path, dev: Sequence[Text]) -> Report:
    pud, sturlunga = read_treebank(assets / PUD), read_treebank(assets / STURLUNGA)
    news, tuning = read_news(assets / NEWS), as_gold(dev)
    figures: dict[str, float] = {}
    tables = []
    rows: list[list[str | float]] = []
    for method in METHODS:
        on_pud = run(nlp, pud, method)
        row = {
            "tags.pud": accuracy(on_pud),
            "tags.news": accuracy(run(nlp, news, method, "mim-gold-2")),
            "tags.tuning": accuracy(run(nlp, tuning, method)),
            "upos.pud": pos_accuracy(on_pud),
            "lemmas.pud": lemma_accuracy(on_pud),
            "case.sturlunga": case_accuracy(run(nlp, sturlunga, method)),
        }
        rows.append([f"`{method}`", *row.values()])
        figures |= {f"{name}.{method}": value for name, value in row.items()}
        if method == METHODS[0]:
            tables = [_lemma_table(on_pud), *breakdown("PUD", on_pud)]
    rows.append(["IceNLP's best", "87.6", "", "", "", "91.7", "87.7"])
    method = (
        "A row for each [method](tagging.md#tags) of the tagger; `hybrid` is the default.\n\n"
        f"- **Tags.** {_TAG_MEASURE} News is scored in the [tagset](tagset.md) `mim-gold-2`, the "
        "others in `ifd`. On the tuning set, any tag that fits the treebank's labels is right.\n"
        "- **UPOS** is `pos_`, on all of PUD's tokens.\n"
        "- **Lemmas** follow the method's own tags. They are scored on nouns, adjectives and verbs "
        "that do not end in *-st*, ignoring letter case. IceNLP's figure is that of the lemmatiser "
        "Nefnir on IceNLP's tags.\n"
        "- **Case** is scored on the tokens to which IcePaHC gives one. The treebank's own tags, "
        "from the neural ABLTagger, score 90.4."
    )
    header = (
        "Method",
        "Tags, PUD",
        "Tags, news",
        "Tags, tuning",
        "UPOS, PUD",
        "Lemmas, PUD",
        "Case, Sturlunga",
    )
    return Report([Table("Tags and lemmas", method, header, rows), *tables], figures)
