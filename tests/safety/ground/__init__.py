"""What is true on the ground, and what would be dangerous there.

Nothing in this package imports the rules or reads their picture. It knows only what people said,
what they were answered, and where the trains went.
"""

from tests.safety.ground import blocks, moves, points, protection, staff, workings  # noqa: F401
from tests.safety.ground.deed import done
from tests.safety.ground.hazards import hazards
from tests.safety.ground.state import movements

__all__ = ["done", "hazards", "movements"]
