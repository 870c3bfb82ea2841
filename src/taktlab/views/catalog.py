"""Which scene and which form go with a run. The type of its first record decides."""

from collections.abc import Callable
from typing import Any

from taktlab.assembly import backward
from taktlab.errors import InputError
from taktlab.leveling import bisection, dp, matching
from taktlab.orders import enumeration
from taktlab.views.assembly.forms import NetworkForm
from taktlab.views.assembly.letsa import LetsaScene
from taktlab.views.form import Form
from taktlab.views.leveling.bisection import BisectionScene
from taktlab.views.leveling.dp import DpScene
from taktlab.views.leveling.forms import MixForm, PartsForm, TargetForm
from taktlab.views.leveling.matching import MatchingScene
from taktlab.views.orders.enumeration import EnumerationScene
from taktlab.views.orders.forms import BacklogForm
from taktlab.views.run import Run
from taktlab.views.scene import PlainScene, Scene

_VIEWS: dict[type, tuple[Callable[[Run[Any]], Scene[Any]], Callable[[Any], Form]]] = {
    backward.Start: (LetsaScene, NetworkForm),
    matching.Start: (MatchingScene, TargetForm),
    bisection.Start: (BisectionScene, MixForm),
    dp.Start: (DpScene, PartsForm),
    enumeration.Start: (EnumerationScene, BacklogForm),
}


def scene_for(run: Run[Any]) -> Scene[Any]:
    kind = type(run.steps[0])
    return _VIEWS[kind][0](run) if kind in _VIEWS else PlainScene(run)


def form_for(start: object) -> Form:
    if type(start) not in _VIEWS:
        raise InputError(f"No controls exist for a run that starts with {start!r}; use play.")
    return _VIEWS[type(start)][1](start)
