"""What someone says to the server."""

from dataclasses import dataclass

DISPATCHER, SECOND = "dispatcher", "dispatcher/2"
REASON = {"reason": "演练"}


@dataclass(frozen=True)
class Said:
    post: str
    command: dict
    prompt: bool = False
    """It vouches for the present moment and names nothing that dates it, so it is never late."""


class Speaker:
    """Staff know the ground. They read the screen only for what the record still asks of them."""

    def __init__(self, world, screen):
        self.world, self.rails, self.random, self._screen = world, world.rails, world.random, screen

    @property
    def screen(self):
        return self._screen()

    def chance(self, probability):
        return self.random.random() < probability

    def say(self, post, do, prompt=False, **fields):
        return Said(post, {"do": do, "working": self.world.working, **fields}, prompt)
