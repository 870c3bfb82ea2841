"""Axes that make their ticks only when those are needed, and stamp a scale that was drawn before.

A tick is five artists, and matplotlib makes ticks even for axes that show none.
"""

from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis, YAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.ticker import NullLocator

from taktlab.views.stamps import Stamp, Stamper, stamper

KEPT = 16  # scales, of up to 2 MB each
_stamps: OrderedDict[object, Stamp] = OrderedDict()


class _Scale(Axis):
    def set_tick_params(self, *arguments: Any, **options: Any) -> None:
        with self._without_new_ticks():  # a tick takes these options when it is made
            super().set_tick_params(*arguments, **options)

    def set_clip_path(self, *arguments: Any, **options: Any) -> None:
        with self._without_new_ticks():
            super().set_clip_path(*arguments, **options)

    @contextmanager
    def _without_new_ticks(self) -> Iterator[None]:
        unmade = {"majorTicks", "minorTicks"} - vars(self).keys()
        vars(self).update({name: [] for name in unmade})
        try:
            yield
        finally:
            for name in unmade:
                vars(self).pop(name, None)

    def draw(self, renderer: RendererBase) -> None:
        if not isinstance(renderer, Stamper) or (look := self._look()) is None:
            super().draw(renderer)
            return
        if look not in _stamps:
            sheet = stamper(renderer.width, renderer.height, renderer.dpi, "scales")
            sheet.clear()  # type: ignore[no-untyped-call]
            super().draw(sheet)
            _stamps[look] = sheet.cut()
            if len(_stamps) > KEPT:
                _stamps.popitem(last=False)
        _stamps.move_to_end(look)
        renderer.stamp(_stamps[look])

    def _look(self) -> tuple[object, ...] | None:
        """All that decides how the scale looks; None once a tick exists, and may have a style."""
        if "majorTicks" in vars(self) or not isinstance(self.get_minor_locator(), NullLocator):
            return None
        places, formatter, name = self.get_majorticklocs(), self.get_major_formatter(), self.label
        return (
            (type(self), self.get_visible(), self.axes.bbox.bounds, self.figure.bbox.bounds),
            (self.get_scale(), *self.get_view_interval(), *places),
            (*formatter.format_ticks(list(places)), formatter.get_offset()),
            repr((self.get_tick_params(), [s.get_position() for s in self.axes.spines.values()])),
            (name.get_text(), hash(name.get_fontproperties()), repr(name.get_color())),
            (name.get_rotation(), name.get_position(), self.labelpad, self.get_label_position()),
        )


class _XScale(_Scale, XAxis):
    pass


class _YScale(_Scale, YAxis):
    pass


class Sheet(Axes):
    def _init_axis(self) -> None:  # matplotlib's hook for projections
        self.xaxis, self.yaxis = _XScale(self, clear=False), _YScale(self, clear=False)
        for side, spine in self.spines.items():
            spine.register_axis(self.xaxis if side in ("bottom", "top") else self.yaxis)

    def draw(self, renderer: RendererBase) -> None:
        for spine in self.spines.values() if self.axison else ():
            spine.get_position()  # this puts it in its place, as the first tick would
        super().draw(renderer)

    def _update_title_position(self, renderer: RendererBase) -> None:
        """This measures every tick, so skip it if there is no title."""
        if self.get_title() or self.get_title("left") or self.get_title("right"):
            super()._update_title_position(renderer)  # type: ignore[misc]
