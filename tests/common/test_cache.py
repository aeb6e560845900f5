from spacy_icenlp.common.cache import Cache


def test_a_cache_stays_within_its_limit_and_keeps_the_first_keys():
    computed = []
    cache = Cache(lambda key: computed.append(key) or -key, limit=10)
    assert [cache[key] for key in range(100)] == [-key for key in range(100)]
    assert len(cache) <= 10
    assert cache[1] == -1
    assert computed.count(1) == 1
