"""The cases that prepositions govern, for tags that do not say."""

_PREPOSITIONS_BY_CASES = {
    ("acc",): "um gegnum kringum umfram umhverfis",
    ("dat",): "að af andspænis ásamt frá gagnvart gegn gegnt handa hjá meðfram mót móti samkvæmt"
    " undan úr",
    ("gen",): "án auk meðal milli millum sökum til vegna",
    ("acc", "dat"): "á eftir fyrir í með undir við yfir",
}

GOVERNED_CASES: dict[str, tuple[str, ...]] = {
    word: cases for cases, words in _PREPOSITIONS_BY_CASES.items() for word in words.split()
}
