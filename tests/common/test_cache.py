import numpy

from spacy_icenlp.common.cache import Cache
from spacy_icenlp.common.hashcache import HashCache


def test_a_cache_stays_within_its_limit_and_keeps_the_first_keys():
    computed = []
    cache = Cache(lambda key: computed.append(key) or -key, limit=10)
    assert [cache[key] for key in range(100)] == [-key for key in range(100)]
    assert len(cache) <= 10
    assert cache[1] == -1
    assert computed.count(1) == 1


def test_a_hash_cache_stays_within_its_limit_and_answers_right():
    cache, computed = HashCache(limit=10), []
    rows = numpy.array([(number % 40, 7) for number in range(100)], "uint64")
    found = cache.by_hashes(rows, lambda index: computed.append(index % 40) or index % 40)
    assert found == [number % 40 for number in range(100)]
    assert len(cache) <= 10
    assert computed.count(1) == 1


def test_a_value_from_elsewhere_counts_towards_the_limit_and_replaces_none():
    cache = Cache(str, limit=4)
    assert [cache[0], cache.keep(0, "other"), cache.keep(1, "one")] == ["0", "0", "one"]
    for key in range(2, 50):
        cache.keep(key, "")
    assert len(cache) <= 4
