"""What is true on the ground, and what would be dangerous there.

Nothing in this package imports the rules or reads their picture. It knows only what people said,
what they were answered, whom the screens told them to stop, and where the trains went.
"""

from tests.safety.ground import (  # noqa: F401 - each registers its deeds
    blocks,
    delivery,
    moves,
    paper,
    points,
    protection,
    rescue,
    speeds,
    staff,
    workings,
)
from tests.safety.ground.deed import done
from tests.safety.ground.driving import movements
from tests.safety.ground.hazards import hazards

__all__ = ["done", "hazards", "movements"]
