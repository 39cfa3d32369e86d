"""The shortest way to a step that one guard refuses, whatever is true on the ground."""

from block.rules.refusals import Refused
from tests.safety.acts import give
from tests.safety.essence import essence
from tests.safety.removal import taken_out, watched

ACCEPTED, BREAKS = "accepted", "an error that records nothing"


def way_to_refusal(world, guard):
    """The steps, the record before the last of them, and its refusal. None if there is no way."""
    ways, seen = [((), world.start[0])], set()
    with watched() as refusing:
        for way, record in ways:
            for each in world.alphabet:
                refusing.clear()
                try:
                    after, _ = give(world.line, record, each.but(happens=False), world.backups)
                except Refused as refused:
                    if guard in refusing:
                        return (*way, each), record, refused
                    continue
                if (known := essence(after.picture, world)) not in seen:
                    seen.add(known)
                    ways.append(((*way, each), after))
    return None


def without(guard, world, record, step):
    """How the step goes with the guard out: accepted, an error, or another refusal."""
    with taken_out(guard):
        try:
            give(world.line, record, step.but(happens=False), world.backups)
        except Refused as refused:
            return refused.template
        except Exception:
            return BREAKS
    return ACCEPTED
