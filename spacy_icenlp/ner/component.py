"""`icenlp_ner`: named entities, dates and amounts in `doc.ents`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from spacy.attrs import ENT_ID, ENT_IOB, ENT_TYPE
from spacy.language import Language
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span

from ..common.pipe import StoredPipe, collection_paused
from ..common.words import sentence_indexes, set_columns, word_forms
from ..parser.component import require_tags
from .matches import LABELS, LABELS_FILE, Match, claim

if TYPE_CHECKING:
    from .gazetteer import Gazetteer
    from .model import NameModel
    from .rules import EntityRules
    from .text import Reading
    from .words import Words

# spaCy's values of ENT_IOB.
_UNSET, _INSIDE, _OUTSIDE, _BEGINS = range(4)
_COLUMNS = [ENT_IOB, ENT_TYPE, ENT_ID]


class Engine(NamedTuple):
    gazetteer: "Gazetteer"
    rules: "EntityRules"
    names: "NameModel"
    words: "Words"


def get_base(span: Span) -> str:
    from .base import base_form

    return base_form(span)


def attach() -> None:
    """Add `span._.base`. Loading the pipeline does this; call it to read stored Docs without."""
    Span.set_extension("base", getter=get_base, force=True)


class EntityRecognizer(StoredPipe[Engine]):
    factory = "icenlp_ner"

    @property
    def labels(self) -> tuple[str, ...]:
        """The eight, and any that a user's training has added."""
        return tuple(dict.fromkeys([*LABELS, *self.lazy_files[LABELS_FILE].decode().split()]))

    def build(self) -> Engine:
        from .gazetteer import Gazetteer
        from .model import NameModel
        from .rules import EntityRules
        from .words import Words

        with collection_paused():
            rules = EntityRules(self.user_source("rules"), self.user_source("extra_rules"))
        gazetteer, names = Gazetteer(self.user_source("gazetteer")), NameModel(self.lazy_files)
        return Engine(gazetteer, rules, names, Words(names.knowledge, rules.word))

    def predict(self, doc: Doc) -> list[Match]:
        """New entities. Those already set outrank the gazetteer's, then the rules', then ours."""
        return self.predict_batch([doc])[0]

    def predict_batch(self, docs: Sequence[Doc]) -> Sequence[list[Match]]:
        with collection_paused():
            read = self._read_batch(docs)
            names = self.engine.names.find_batch([reading for _, reading in read])
            return [certain + own for (certain, _), own in zip(read, names, strict=True)]

    def read(self, doc: Doc) -> tuple[list[Match], "Reading"]:
        """The entities of the gazetteer and the rules, and what they leave to the model."""
        return self._read_batch([doc])[0]

    def _read_batch(self, docs: Sequence[Doc]) -> list[tuple[list[Match], "Reading"]]:
        from .text import lay_out

        # A step at a time for all, so that its tables stay in the processor's cache.
        engine, forms = self.engine, list(map(word_forms, docs))
        for doc, own in zip(docs, forms, strict=True):
            require_tags(doc, own, self.name)
        words = list(map(engine.words.of_doc, docs, forms))
        sentences = list(map(list, map(sentence_indexes, docs, forms)))
        ruled = list(map(engine.rules.match, (for_rules for _, for_rules in words), sentences))
        read = []
        for at, doc in enumerate(docs):
            given = [Match(ent.start, ent.end, ent.label_) for ent in doc.ents]
            taken = bytearray(len(doc))
            claim(given, taken)
            listed = engine.gazetteer.find(doc, forms[at])
            certain = claim([*listed, *(one for one in ruled[at] if one.label.isupper())], taken)
            clues = [one for one in ruled[at] if not one.label.isupper()]
            text = lay_out(words[at][0], sentences[at], engine.words.empty, given + certain, clues)
            read.append((certain, text))
        return read

    def set_annotations(self, doc: Doc, predictions: list[Match]) -> None:
        # A sourced component, or one in a worker process, was not made by the factory.
        if not Span.has_extension("base"):
            attach()
        columns, add = doc.to_array(_COLUMNS), doc.vocab.strings.add
        places, labels, names = columns.T
        places[places == _UNSET] = _OUTSIDE
        for match in predictions:
            start, end, label = match[:3]
            places[start:end], places[start], labels[start:end] = _INSIDE, _BEGINS, add(label)
            if name := getattr(match, "name", ""):
                names[start:end] = add(name)
        set_columns(doc, _COLUMNS, columns)


@Language.factory(
    EntityRecognizer.factory,
    default_config={"gazetteer": None, "extra_rules": None, "rules": None},
    requires=["token.tag", "token.lemma"],
    assigns=["doc.ents", "token.ent_iob", "token.ent_type"],
    default_score_weights={"ents_f": 1.0, "ents_p": 0.0, "ents_r": 0.0, "ents_per_type": None},
)
def make_ner(
    nlp: Language,
    name: str,
    gazetteer: str | Path | None,
    extra_rules: str | Path | None,
    rules: str | Path | None,
) -> EntityRecognizer:
    attach()
    paths = {"gazetteer": gazetteer, "extra_rules": extra_rules, "rules": rules}
    return EntityRecognizer(name, user_paths=paths, scorer=get_ner_prf)
