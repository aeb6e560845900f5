from array import array

from numpy.typing import ArrayLike

from .layout import Layout

class Weights:
    def __init__(self, layout: Layout, patience: int = ...) -> None: ...
    def averaged(self, scale: int) -> tuple[array[int], array[int], array[int]]: ...
    @staticmethod
    def from_rows(
        layout: Layout, keys: ArrayLike, sizes: ArrayLike, parts: ArrayLike, values: ArrayLike
    ) -> Weights: ...
