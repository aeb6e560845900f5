"""The one handle on BÍN that all stages share."""

from functools import cache

from islenska.bincompress import BinCompressed


@cache
def bin_database() -> BinCompressed:
    # `islenska.Bin` adds guesses and a cache; the stages have their own of both.
    return BinCompressed()
