"""Worlds of at most a few hundred states, in which guards are taken out."""

from tests.safety.small_worlds import (
    blocks,
    blunders,
    closures,
    delivery,
    edges,
    mistakes,
    points,
    record,
    stranded,
    zones,
)

_MODULES = blocks, blunders, closures, edges, mistakes, points, record, stranded, zones, delivery
SMALL = {world.name: world for each in _MODULES for world in each.WORLDS}
