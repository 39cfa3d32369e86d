from dataclasses import dataclass


@dataclass(frozen=True)
class Pair:
    pass
