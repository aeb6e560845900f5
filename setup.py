"""Compiles the inner loops; everything else is declared in pyproject.toml."""

from Cython.Build import cythonize
from setuptools import setup

setup(ext_modules=cythonize("spacy_icenlp/**/*.pyx"))
