"""How likely a word is to be a name, where no capital says so."""

from .counts import WordCounts
from .ranker import Candidate

# How many sightings the guess from BÍN and the word's ending is worth.
PRIOR_WEIGHT = 0.7
# The share of names among words that BÍN has only with a capital, in both ways, and in neither.
ONLY_NAME, ALSO_NAME, UNLISTED = 0.95, 0.1, 0.15
# A saga repeats its own names far more than the counts suggest, and a missed name costs a lemma.
NAME_BIAS = 2.0


def name_share(candidate: Candidate, counts: WordCounts) -> float:
    if candidate.is_name_of_bin:
        prior = ALSO_NAME if candidate.is_word_of_bin else ONLY_NAME
    elif candidate.is_word_of_bin:
        prior = 0.0
    else:
        prior = counts.name_share_of_ending(candidate.word)
        prior = prior if candidate.is_compound else max(prior, UNLISTED)
    as_name = NAME_BIAS * (candidate.as_name + PRIOR_WEIGHT * prior)
    return as_name / (as_name + candidate.as_word + PRIOR_WEIGHT * (1 - prior))
