import pytest

from spacy_icenlp.survey.counts import Counts
from spacy_icenlp.survey.records import Example, Findings, Occurrence

TOPICS = {
    "birds": "lóa spói tjaldur kría stelkur fugl hreiður egg ungi mói sundfugl vængur",
    "tools": "hamar sög hefill töng meitill verkfæri nagli fjöl smiður skrúfa bor þjöl",
}


@pytest.fixture
def topics():
    return {name: words.split() for name, words in TOPICS.items()}


@pytest.fixture
def counts_of(topics):
    """Counts of these relations, each `kind first second`, in sentences that keep to one topic."""
    opened = []

    def counts_of(*relations, sentences=None):
        if sentences is None:
            sentences = [(words * 2)[at : at + 6] for words in topics.values() for at in range(12)]
        occurrences = []
        for line, relation in enumerate(relations, 1):
            kind, first, second = relation.split()
            text = f"{first} {kind} {second}"
            example = Example(
                text, 0, len(first), len(text) - len(second), len(text), "a.txt", line
            )
            occurrences.append(Occurrence(kind, first, second, "noun", "noun", "rule", example))
        opened.append(counts := Counts())
        counts.add(Findings(occurrences, [[(w, "noun") for w in words] for words in sentences], []))
        return counts

    yield counts_of
    for counts in opened:
        counts.close()
