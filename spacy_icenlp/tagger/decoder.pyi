from ..lattice import Lattice

class Decoder:
    def decode(self, lattice: Lattice) -> None: ...
