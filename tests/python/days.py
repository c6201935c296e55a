"""Small worlds with actions, and a log of what happens in them."""

import crowdcore as cc
import numpy as np

STARTED, ENDED, TASK = cc.EventKind.ACTION_STARTED, cc.EventKind.ACTION_ENDED, cc.EventKind.TASK_ENDED


class Day:
    """A hall of 30 by 20 m, with a zone at each end."""

    def __init__(self, *actions, **sections):
        self.world = cc.World.from_scenario({
            "version": 1, "seed": 5, "floors": [{"rectangle": [0, 0, 30, 20]}], "actions": actions,
            "exits": [{"name": "out", "line": [[30, 1], [30, 3]]}], "signals": [{"name": "a"}, {"name": "b"}],
            "zones": [{"name": "west", "rectangle": [0, 0, 5, 20]}, {"name": "east", "rectangle": [25, 0, 30, 20]}],
            **sections})
        self.log = []

    def person(self, position=(2, 10), does=(), **fields):
        agent = self.world.spawn([position], **fields)[0]
        for action in [does] if isinstance(does, str) else does:
            self.world.order(agent, action)
        return agent

    def run(self, seconds):
        self.world.step(round(seconds / self.world.time_step))
        for event in self.world.events():
            if STARTED <= event["kind"] <= TASK:
                action, outcome = self.world.action_of(event)
                self.log.append((event["kind"], action, outcome.name.lower(), event))
        return self

    def starts(self, action):
        """Their times."""
        return [event["step"] * self.world.time_step for event in self.events(STARTED, action)]

    def spans(self, action):
        """How long each performance lasted."""
        ends = [event["step"] * self.world.time_step for event in self.events(ENDED, action)]
        return [round(end - start, 3) for start, end in zip(self.starts(action), ends)]

    def events(self, kind, action):
        return [event for own, name, _, event in self.log if (own, name) == (kind, action)]

    def started(self):
        return [name for kind, name, _, _ in self.log if kind == STARTED]

    def tasks(self):
        return [(name, outcome) for kind, name, outcome, _ in self.log if kind == TASK]

    def read(self, field, agent):
        return self.world.read(field, [agent])[0]

    def is_at(self, agent, point, within=0.4):
        return np.linalg.norm(self.read("position", agent) - point) < within


def timed(name, duration, **keys):
    return {"name": name, "duration": duration, **keys}
