"""Verb frames for the parser, and the measures of the parser and the agreement checker."""
