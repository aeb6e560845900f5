"""Learns the lemmatiser's suffix rules from the distinct words of a corpus."""

from collections import Counter, defaultdict
from os.path import commonprefix

from ..lemmatizer.lemmas import LONGEST_SUFFIX, rule_key
from .lexicon import Counts

Rule = tuple[int, str]

# One odd word, such as a misspelling, makes no rule.
_FEWEST_WORDS = 2


def learn_suffix_rules(counts: Counts) -> dict[str, Rule]:
    """For each tag and suffix the commonest edit, kept where a shorter suffix gives another."""
    edits: dict[tuple[str, str], Counter[Rule]] = defaultdict(Counter)
    for form, tag, lemma in sorted({(f.lower(), tag, lemma.lower()) for f, tag, lemma in counts}):
        if lemma and tag[0] in "nls":
            kept = len(commonprefix([form, lemma]))
            cut = len(form) - kept
            for length in range(cut, min(LONGEST_SUFFIX, len(form) - 1) + 1):
                edits[tag, form[len(form) - length :]][cut, lemma[kept:]] += 1
    rules: dict[str, Rule] = {}
    for tag, suffix in sorted(edits, key=lambda key: (len(key[1]), key)):
        shorter = (rules.get(rule_key(tag, suffix[start:])) for start in range(1, len(suffix) + 1))
        inherited = next(filter(None, shorter), (0, ""))
        edit, count = edits[tag, suffix].most_common(1)[0]
        if count >= _FEWEST_WORDS and count > edits[tag, suffix][inherited]:
            rules[rule_key(tag, suffix)] = edit
    return rules
