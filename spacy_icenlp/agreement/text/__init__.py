"""Finds a writer's errors in text that our own tagger has tagged.

The tagger prefers tags that agree, and its mistakes look like errors. So these checks go by all of
a word's analyses. Each raises suspicions freely, and fitted weights say which are worth reporting.
"""
