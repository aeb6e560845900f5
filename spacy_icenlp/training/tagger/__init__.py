"""Trains and measures the analyser, the taggers and the lemmatiser."""
