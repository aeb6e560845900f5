"""Measures how well the user lexicon inflects words by a model. It has nothing to train."""
