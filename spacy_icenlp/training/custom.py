"""Retrains the analyser, taggers and lemmatiser on a user's corpus."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from .. import load
from ..common.errors import InputError
from ..tagset import write_tag
from ..tagset.context import sentence_to_ud
from .assemble import with_files
from .config import TaggerConfig
from .corpus import Sentence, Text
from .tagger.train import train

# Every tenth sentence is set aside, to calibrate the confidence and to measure.
_SET_ASIDE = 10


def set_aside(texts: Sequence[Text]) -> tuple[list[Text], list[Text]]:
    """The texts to train on, and one text of the sentences that are set aside."""
    kept, aside, seen = [], [], 0
    for text in texts:
        numbered = list(enumerate(text.sentences, seen + 1))
        kept.append(text._replace(sentences=[s for n, s in numbered if n % _SET_ASIDE]))
        aside += [sentence for number, sentence in numbered if not number % _SET_ASIDE]
        seen += len(numbered)
    if not aside:
        cause = f"training needs at least {_SET_ASIDE} sentences, and found {seen}"
        raise InputError("the corpus", None, cause)
    return kept, [Text("set aside", True, aside)]


def retrain(texts: Sequence[Text], dev: Sequence[Text], config: TaggerConfig) -> Language:
    """The shipped pipeline with those three components trained on `texts`."""
    tagger = {"method": config.method, "tagset": config.tagset}
    nlp = load(config={"components": {"icenlp_tagger": tagger}})
    # What came from untagged text carries over, so that users need not install icegrams.
    shipped = nlp.get_pipe("icenlp_morphy").engine.lexicon  # type: ignore[attr-defined]
    common_forms = shipped.profiles.keys()
    files = train(texts, dev, config.settings, shipped.usage, common_forms, config.features)
    return with_files(nlp, files)


def write_docbin(texts: Iterable[Text], tagset: str, path: Path) -> None:
    """Tagged texts in the form that `spacy evaluate` reads."""
    vocab = Vocab()
    docs = [_gold_doc(vocab, sentence, tagset) for text in texts for sentence in text.sentences]
    path.parent.mkdir(parents=True, exist_ok=True)
    DocBin(docs=docs).to_disk(path)


def _gold_doc(vocab: Vocab, sentence: Sentence, tagset: str) -> Doc:
    lemmas = [word.lemma or word.form.lower() for word in sentence]
    return Doc(
        vocab,
        words=[word.form for word in sentence],
        tags=[write_tag(word.tag, word.form, tagset) for word in sentence],
        pos=[pos for pos, _ in sentence_to_ud([word.tag for word in sentence], lemmas)],
        lemmas=[word.lemma for word in sentence],
        sent_starts=[index == 0 for index in range(len(sentence))],
    )
