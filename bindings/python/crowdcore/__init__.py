"""Real-time crowd simulation. Start from `World`."""

from ._animation import Contact, Poses
from ._clips import Clip, Skeleton
from ._debug import DebugKind
from ._doings import ActionOutcome, ActionPhase, Motive
from ._draws import presets
from ._ending import RunState, RunSummary
from ._feelings import Coping, Emotion, Expression, Gesture, MobKind, Mood, Posture
from ._fields import FieldInfo, fields
from ._gauges import GaugeMap, GaugeReading
from ._library import CrowdCoreError, Status, isa, version
from ._motion import Constraint, MotionFailure, MotionState
from ._notebook import Playback
from ._objects import ObjectInfo
from ._prediction import Forecast, Outcomes, Predictor, predict
from ._queries import RayHit
from ._replay import Divergence, Replay
from ._results import Run, Runs, SweepInterrupted
from ._routines import Appointment, Task
from ._sweeps import ensemble, sweep
from ._trajectories import Trajectories
from ._values import EventKind, ForceLaw, HaltReason, PassingSide, SteeringModel, Switch, TravelState
from ._wayfinding import AlertState, Knowledge, Portal, Reason, Role, Room, maze
from ._world import World

__all__ = [
    "ActionOutcome", "ActionPhase", "AlertState", "Appointment", "Clip", "Constraint", "Contact", "Coping",
    "CrowdCoreError", "DebugKind", "Divergence", "Emotion", "EventKind", "Expression", "FieldInfo", "ForceLaw",
    "Forecast", "GaugeMap", "GaugeReading", "Gesture", "HaltReason", "Knowledge", "MobKind", "Mood", "MotionFailure",
    "MotionState", "Motive", "ObjectInfo", "Outcomes", "PassingSide", "Playback", "Portal", "Poses", "Posture",
    "Predictor", "RayHit", "Reason", "Replay", "Role", "Room", "Run", "RunState", "RunSummary", "Runs", "Skeleton",
    "Status", "SteeringModel", "SweepInterrupted", "Switch", "Task", "Trajectories", "TravelState", "World", "ensemble",
    "fields", "isa", "maze", "predict", "presets", "sweep", "version",
]
__version__ = version()
