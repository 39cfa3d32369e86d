"""Worlds of at most a few hundred states, in which guards are taken out."""

from tests.safety.small_worlds import blocks, mistakes, points, stranded, zones

SMALL = {
    world.name: world
    for each in (blocks, mistakes, points, stranded, zones)
    for world in each.WORLDS
}
