import gzip

import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats.packed import unpack_gzip

PACKED = gzip.compress("<p>Hún svaf</p>".encode())


@pytest.mark.parametrize("piece_length", [1, 1000])
def test_joined_and_padded_files_are_read_whole(words_of, piece_length):
    data = PACKED + PACKED + bytes(9)
    assert words_of(data, piece_length=piece_length) == "Hún svaf | Hún svaf"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (PACKED[:-3], "cut short"),
        (PACKED[:-8] + bytes(8), "damaged"),
        (PACKED + b"meira", "damaged"),
        (gzip.compress(PACKED), "a gzip file"),
        (gzip.compress(b"%PDF-1.7"), "pdftotext"),
    ],
    ids=range(5),
)
def test_faults(words_of, data, cause):
    with pytest.raises(InputError, match=cause):
        words_of(data)


def test_a_bomb_is_refused_before_any_of_it_is_passed_on():
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        next(unpack_gzip([gzip.compress(b"a " * 500_000) * 50], "a.gz"))
