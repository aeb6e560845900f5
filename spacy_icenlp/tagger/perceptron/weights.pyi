from array import array

from numpy.typing import ArrayLike

class Weights:
    part_count: int
    step: int
    def __init__(self, part_count: int, patience: int = ..., expected_rows: int = ...) -> None: ...
    def averaged(self, scale: int) -> tuple[array[int], array[int], array[int]]: ...
    @staticmethod
    def from_rows(
        part_count: int, keys: ArrayLike, sizes: ArrayLike, parts: ArrayLike, values: ArrayLike
    ) -> Weights: ...
