"""Finds words that fail to agree, in the phrases and functions that the parser marks."""
