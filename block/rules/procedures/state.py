from dataclasses import dataclass


@dataclass(frozen=True)
class Run:
    pass


@dataclass(frozen=True)
class EquipmentFault:
    pass
