from itertools import pairwise

import pytest
from scipy.stats import chi2_contingency

from spacy_icenlp.survey import space as space_module
from spacy_icenlp.survey.alphabet import sort_key
from spacy_icenlp.survey.association import log_likelihood
from spacy_icenlp.survey.clusters import find_clusters
from spacy_icenlp.survey.pairs import Pairs
from spacy_icenlp.survey.space import Space


@pytest.mark.parametrize(
    "line",
    [
        "1918,api,Ari,ás,dýr,eðla,efi,él,Ísak,-leiki,ýsa,Zürich,þak,æð,öl,Ørsted,β",
        "jón,Jón,Jón Þór,Jóna",
    ],
)
def test_icelandic_order(line):
    words = line.split(",")
    assert all(sort_key(one) < sort_key(other) for one, other in pairwise(words))


@pytest.mark.parametrize(("table", "sign"), [([[8, 2], [5, 85]], 1), ([[1, 40], [50, 9]], -1)])
def test_association_is_the_log_likelihood_ratio(table, sign):
    (both, first_only), (second_only, neither) = table
    total = both + first_only + second_only + neither
    expected = chi2_contingency(table, correction=False, lambda_="log-likelihood").statistic
    found = log_likelihood(both, both + first_only, both + second_only, total)
    assert found == pytest.approx(sign * expected)


def test_pairs_are_scored_within_their_kind_and_the_strongest_come_first(counts_of):
    found = ["genitive þak hús"] * 3 + ["genitive ás hús", "genitive ör bogi", "genitive egg bogi"]
    pairs = list(Pairs(counts_of(*found, "hypernym þak hlíf"), None))
    assert [pair[:4] for pair in pairs] == [
        ("hypernym", "þak", "hlíf", 1),
        ("genitive", "þak", "hús", 3),
        ("genitive", "egg", "bogi", 1),
        ("genitive", "ör", "bogi", 1),
        ("genitive", "ás", "hús", 1),
    ]
    assert pairs[1].association == round(log_likelihood(3, 3, 4, 6), 2)
    assert [pair.first for pair in Pairs(counts_of(*found), None, least_count=2)] == ["þak"]


def test_words_of_one_topic_are_related(counts_of):
    space = Space.of(counts_of())
    assert space.relatedness("lóa", "spói") > 0.5
    assert space.relatedness("lóa", "hamar") == pytest.approx(0, abs=0.1)
    assert space.relatedness("lóa", "geimfari") is None
    nearest, cosine = dict(space.nearest(3))["sög"][0]
    assert cosine == pytest.approx(space.relatedness("sög", nearest), abs=1e-4)
    assert nearest in ("hamar", "hefill", "töng", "þjöl")


def test_counting_in_parts_changes_nothing(counts_of, monkeypatch):
    whole = Space.of(counts_of())
    monkeypatch.setattr(space_module, "_WORDS_AT_ONCE", 20)
    assert (Space.of(counts_of()).vectors == whole.vectors).all()


@pytest.mark.parametrize(
    "sentences", [[], [["lóa", "spói"]] * 9, [[f"o{n}"] for n in range(30)] * 9]
)
def test_too_few_words_or_no_neighbours_give_no_space(counts_of, sentences):
    assert Space.of(counts_of(sentences=sentences)) is None


def test_clusters_are_the_topics(counts_of, topics):
    space = Space.of(counts_of())
    clusters = [sorted(lemma for lemma, _ in members) for members in find_clusters(space, 2)]
    assert sorted(clusters) == sorted(map(sorted, topics.values()))
    assert find_clusters(space) == find_clusters(space)
    assert sum(map(len, find_clusters(space, 1000))) == 24


BIRDS = ("hypernym lóa fugl", "hypernym spói fugl")


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("lóa kjói, kjói spói", [("kjói", "fugl", "lóa")]),
        ("lóa kjói, lóa kjói", []),
        # A compound votes too.
        ("spói vaðfugl", [("vaðfugl", "fugl", "spói")]),
        # The rest of the corpus keeps these apart.
        ("lóa hamar, spói hamar", []),
        ("lóa fugl, spói fugl", []),
    ],
)
def test_a_hypernym_is_inferred_on_two_votes(counts_of, more, expected):
    counts = counts_of(*BIRDS, *(f"coordination {words}" for words in more.split(", ")))
    inferred = [pair for pair in Pairs(counts, Space.of(counts)) if pair.via]
    assert [(pair.first, pair.second, pair.via) for pair in inferred] == expected


def test_an_inferred_pair_comes_last_with_its_evidence_and_is_never_a_found_one(counts_of):
    lists = [f"coordination {one} {other}" for one in ("kjói", "örn") for other in ("lóa", "spói")]
    counts = counts_of(*BIRDS, *lists, "hypernym örn fugl")
    pairs = Pairs(counts, Space.of(counts))
    *found, inferred = pairs.of_kind("hypernym")
    assert sorted(pair.first for pair in found) == ["lóa", "spói", "örn"]
    assert inferred == ("hypernym", "kjói", "fugl", 0, None, None, "lóa")
    texts = [example.text for _, example in pairs.examples(inferred, 3)]
    assert texts == ["kjói coordination lóa", "lóa hypernym fugl"]
