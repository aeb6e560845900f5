"""Measures tokens and sentences. The tokenizer itself has nothing to train."""
