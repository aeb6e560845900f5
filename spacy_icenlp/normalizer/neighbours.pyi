from numpy import ndarray

from .readings import Reading

GROUPS: int

class Neighbours:
    def __init__(
        self, counts: ndarray, starts: ndarray, followers: ndarray, times: ndarray, groups: ndarray
    ) -> None: ...
    def attraction(self, first: int, second: int) -> float: ...
    def best_path(
        self, options: list[list[Reading]], weight: float, modernity: float, lateness: float
    ) -> list[Reading]: ...
