"""The transformations that all treebanks go through, in their order."""

from . import clauses, coordination, function_words, nominals, predicates, punctuation
from .tree import Sentence

# Up to `demote_auxiliaries` every clause is headed by a verb, so that a modifier of the clause is
# never taken for one of its predicate.
TRANSFORMATIONS = (
    function_words.demote_function_words,
    function_words.attach_loose_prepositions,
    function_words.attach_infinitive_markers,
    function_words.open_causal_clauses,
    function_words.open_clauses_with_adverbs,
    nominals.join_ranges,
    nominals.head_with_modified_word,
    nominals.head_with_quantifier,
    coordination.mark_comparisons,
    coordination.attach_coordinators,
    function_words.fix_expressions,
    coordination.head_with_first_conjunct,
    coordination.attach_quotations,
    function_words.label_markers,
    nominals.join_names,
    nominals.head_with_first_noun,
    nominals.head_dates_with_months,
    nominals.lift_fronted_phrases,
    clauses.lift_predicates,
    nominals.label_modifiers,
    clauses.label_clauses,
    clauses.raise_subjects,
    nominals.label_arguments,
    clauses.find_expletives,
    clauses.find_clausal_subjects,
    function_words.attach_particles,
    coordination.label_juxtaposition,
    predicates.demote_auxiliaries,
    predicates.put_subjects_first,
    predicates.demote_copulas,
    punctuation.attach_punctuation,
)


def repair(sentence: Sentence) -> Sentence:
    for transformation in TRANSFORMATIONS:
        transformation(sentence)
    return sentence
