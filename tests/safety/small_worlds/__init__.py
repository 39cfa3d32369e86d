"""Worlds of at most a few hundred states, in which guards are taken out."""

from tests.safety.small_worlds import (
    blocks,
    blunders,
    closures,
    edges,
    mistakes,
    points,
    record,
    stranded,
    zones,
)

SMALL = {
    world.name: world
    for each in (blocks, blunders, closures, edges, mistakes, points, record, stranded, zones)
    for world in each.WORLDS
}
