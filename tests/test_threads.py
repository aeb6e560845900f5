import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest
import spacy

from spacy_icenlp.common.cache import Cache

SUBJECTS = ["Anna Jónsdóttir", "Gamli glorpubóndinn", "Samtök sjómanna", "Hann", "Dr. Smithson"]
PREDICATES = [
    "keypti 3. maí tvo hesta og aðra gripi á 500 kr.",
    "hefur ekki lesið bókina um Reykjavík.",
    "sagði at þeir hefði farit til Nóregs.",
    "á  stór hús\nvið höfnina á Dalvík, t.d. frystihúsið.",
]
TEXTS = [" ".join(pair) for pair in product(SUBJECTS, PREDICATES)]


def everything(doc):
    tokens = [
        (t.text, t.norm_, t.tag_, t.lemma_, str(t.morph), t._.confidence, t.ent_type_, t.head.i)
        for t in doc
    ]
    spans = [(s.start, s.end, s.label_, s.kb_id_) for group in doc.spans.values() for s in group]
    return tokens, spans, [(each.kind, each.first.i, each.second.i) for each in doc._.relations]


@pytest.fixture
def hasty_threads():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(usual)


@pytest.mark.parametrize(("spelling", "method"), [("modern", "hybrid"), ("old-norse", "vote")])
def test_threads_that_share_a_new_pipeline_get_what_one_thread_gets(
    hasty_threads, spelling, method
):
    components = {"icenlp_normalizer": {"spelling": spelling}, "icenlp_tagger": {"method": method}}
    config = {"nlp": {"disabled": []}, "components": components}
    alone, shared = (spacy.load("spacy_icenlp", config=config) for _ in range(2))

    def annotate(number):
        docs = shared.pipe(TEXTS) if number % 2 else map(shared, TEXTS)
        return list(map(everything, docs))

    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(annotate, range(6)))
    one_by_one = [everything(alone(text)) for text in TEXTS]
    in_a_batch = list(map(everything, alone.pipe(TEXTS)))
    assert results == [one_by_one, in_a_batch] * 3


def test_threads_may_overfill_a_cache(hasty_threads):
    cache = Cache(lambda key: -key, limit=2)
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: [cache[key] for key in range(2000)], range(4)))
    assert results == [[-key for key in range(2000)]] * 4
    assert len(cache) <= 2
