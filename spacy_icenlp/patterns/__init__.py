"""The one rule language: its notation, vocabulary, word lists and order of rules."""
