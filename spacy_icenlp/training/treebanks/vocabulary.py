"""The closed classes that the convention names. Other lists come from the rules' shared ones."""

from ...patterns.lists import preposition_cases, word_lists


def _shared(name: str) -> frozenset[str]:
    return frozenset(word_lists()[name])


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _expressions(text: str) -> list[tuple[str, ...]]:
    return [tuple(expression.split()) for expression in text.split(",")]


COORDINATORS = _shared("coordinators") | {"eður"}
CORRELATIVES = _words("bæði hvorki ýmist annaðhvort")
DEGREE_ADVERBS = _shared("degree-adverbs")
LINKING_VERBS = _shared("linking-verbs") | _shared("naming-verbs")
MEASURES = _shared("measures")
MODALS = _shared("modals")
MONTHS = _shared("months")
PERFECT_AUXILIARIES = _shared("perfect-auxiliaries")
AUXILIARIES = MODALS | PERFECT_AUXILIARIES | {"vera", "verða"}
PLACE_ADVERBS = _shared("place-adverbs") | _words("hvar úti inni uppi niðri erlendis")
PREPOSITIONS = frozenset(preposition_cases())
QUESTION_WORDS = _shared("question-words")
SAYING_VERBS = _shared("saying-verbs") | _words("kalla hrópa hvísla ansa tauta æpa árétta fullyrða")
TIME_ENDINGS = word_lists()["time-endings"]
TIME_NOUNS = _shared("time-nouns") | _shared("times")
TITLES = _shared("titles")

DIMENSIONS = _words("gamall langur hár breiður djúpur þykkur stór þungur")
DIRECTIONS = _words("upp niður út inn fram")
PARTICLES = _shared("particles") | DIRECTIONS
DIRECTION_ADVERBS = DIRECTIONS | _words("heim ofan aftur áfram saman burt yfir")
# These modify a direction: "langt út".
DISTANCES = _words("langt lengra alveg beint rétt")
PREDICATIVE_ADVERBS = _words(
    "þannig svona svo svoleiðis hvernig öðruvísi til vel best nóg framundan"
)
# After these subjects "er að" is no progressive: "markmiðið er að vinna".
PURPOSES = _words("markmið tilgangur hlutverk ætlun stefna hugmynd verkefni mál leið")
# These follow "í" or "á".
SECOND_PREPOSITIONS = _words("gegnum kringum móti milli meðal eftir undan meðan bak gegn")
POSSESSIVES = _words("minn þinn sinn vor okkar ykkar yðar yðvar")
PERSONAL_PRONOUNS = _words("ég eg þú hann hún það við vér þið þér sig þeir")
RELATIVE_MARKERS = _words("sem er eð")
# These leave a clause a complement; any other marker makes it adverbial.
COMPLEMENTISERS = _words("að hvort")
# Adverbs that open a clause together with the conjunction after them.
CLAUSE_ADVERBS = frozenset(
    _expressions(
        "þar sem, þar til, þar eð, þangað til, áður en, svo að, þannig að, þó að, þá er, þegar er, "
        "eins og, líkt og, svo sem, síðan að"
    )
)
# Fixed expressions, with their relation. A `case` becomes `mark` before a clause.
FIXED = {
    **dict.fromkeys(_expressions("eins og, líkt og, svo sem, þrátt fyrir, um leið og"), "case"),
    ("sem", "og"): "cc",
    **dict.fromkeys(
        _expressions(
            "hins vegar, annars vegar, um það bil, smám saman, þar á meðal, til að mynda, "
            "meira að segja, því miður"
        ),
        "advmod",
    ),
}
