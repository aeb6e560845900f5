"""Compiles the inner loops; everything else is declared in pyproject.toml."""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

# Cython's own support code, compiled once. Each module would otherwise have a copy.
SHARED = "spacy_icenlp.common._cython"

extensions = cythonize(
    ["spacy_icenlp/**/*.pyx", Extension(SHARED, [SHARED.replace(".", "/") + ".c"])],
    shared_utility_qualified_name=SHARED,
)
if sys.platform != "win32":
    for extension in extensions:
        # Python's own flags ask for debugging symbols, which slow the build and swell the wheel.
        extension.extra_compile_args.append("-g0")
        if extension.language == "c++":
            # Apple's clang defaults to C++98.
            extension.extra_compile_args.append("-std=c++17")

setup(ext_modules=extensions, options={"build_ext": {"parallel": os.cpu_count()}})
