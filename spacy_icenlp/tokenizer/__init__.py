"""Tokens and sentences: spaCy's tokenizer with Icelandic affix rules, then rules of context."""
