"""`python -m spacy_icenlp.training.precompile`: stores the shipped rules and grammar compiled."""

from ..parser.automaton import compile_tables
from ..parser.grammar import read_cascade, shipped_grammar
from ..patterns.precompiled import write_precompiled
from ..tagger.rules.program import compile_program
from ..tagger.rules.rulebook import read_rules, shipped_sources

if __name__ == "__main__":
    write_precompiled("tagger", shipped_sources(), compile_program(read_rules(None, None)))
    write_precompiled("grammar", shipped_grammar(), compile_tables(read_cascade()))
