# cython: language_level=3
"""Gives Python the constants of limits.pxd, which Cython reads directly."""
