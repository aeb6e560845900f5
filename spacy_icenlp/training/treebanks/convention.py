"""The transformations that all treebanks go through, in their order."""

from . import (
    clauses,
    coordination,
    function_words,
    nominals,
    particles,
    phrase_heads,
    predicates,
    punctuation,
)
from .tree import Sentence

# Up to `demote_auxiliaries` every clause is headed by a verb, so that a modifier of the clause is
# never taken for one of its predicate.
TRANSFORMATIONS = (
    function_words.demote_function_words,
    function_words.attach_loose_prepositions,
    function_words.detach_datives,
    function_words.attach_infinitive_markers,
    function_words.open_causal_clauses,
    function_words.open_clauses_with_adverbs,
    phrase_heads.join_ranges,
    phrase_heads.head_with_modified_word,
    phrase_heads.head_with_quantifier,
    phrase_heads.head_with_measured_adjective,
    coordination.mark_comparisons,
    coordination.attach_coordinators,
    function_words.fix_expressions,
    coordination.head_with_first_conjunct,
    coordination.attach_quotations,
    function_words.label_markers,
    phrase_heads.join_names,
    phrase_heads.join_foreign_words,
    phrase_heads.head_with_first_noun,
    phrase_heads.head_dates_with_months,
    phrase_heads.lift_fronted_phrases,
    clauses.lift_predicates,
    nominals.label_modifiers,
    clauses.label_clauses,
    clauses.raise_subjects,
    nominals.label_arguments,
    clauses.find_expletives,
    clauses.find_clausal_subjects,
    particles.attach_particles,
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
