import pytest

from spacy_icenlp.relations.component import make_relations


@pytest.fixture(scope="session")
def annotate(nlp):
    extractor = make_relations(nlp, "icenlp_relations", None, None)
    return lambda text: extractor(nlp(text))


@pytest.fixture(scope="session")
def pairs(annotate):
    """The lemmas of a text's relations of one kind."""

    def find(text, kind):
        relations = annotate(text)._.relations
        return [(each.first_lemma, each.second_lemma) for each in relations if each.kind == kind]

    return find
