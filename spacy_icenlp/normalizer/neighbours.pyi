from numpy import ndarray

GROUPS: int

class Reading:
    norm: str
    origin: str
    score: float
    first: int | None
    last: int | None
    modern_bonus: float
    late_bonus: float
    def __init__(
        self,
        norm: str,
        origin: str,
        score: float = 0,
        first: int | None = None,
        last: int | None = None,
        modern_bonus: float = 0,
    ) -> None: ...
    def with_origin(self, origin: str) -> Reading: ...

class Neighbours:
    def __init__(
        self, counts: ndarray, starts: ndarray, followers: ndarray, times: ndarray, groups: ndarray
    ) -> None: ...
    def attraction(self, first: int, second: int) -> float: ...
    def best_path(
        self, options: list[list[Reading]], weight: float, modernity: float, lateness: float
    ) -> list[Reading]: ...
