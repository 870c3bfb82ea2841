"""Where progress is drawn: under the cell that is running, or on a terminal's last line."""

import sys
from html import escape
from typing import Any, TypeAlias


class CellMeter:
    """An output that is updated in place, and emptied at the end."""

    _shown: Any = None

    def show(self, text: str, share: float | None) -> None:
        from IPython.display import display

        value = "" if share is None else f' value="{share:.3f}"'
        bar = f'<progress class="taktlab-progress"{value}></progress> {escape(text)}'
        if self._shown:
            self._shown.update({"text/html": bar, "text/plain": text}, raw=True)
        else:
            self._shown = display({"text/html": bar, "text/plain": text}, raw=True, display_id=True)

    def close(self) -> None:
        if self._shown:
            self._shown.update({"text/plain": ""}, raw=True)


class TerminalMeter:
    """A line on standard error that is written over, and wiped at the end."""

    _bar: Any = None

    def show(self, text: str, share: float | None) -> None:
        from tqdm import tqdm

        if self._bar is None:
            self._bar = tqdm(desc=text, total=1, leave=False, bar_format="{desc}")
        self._bar.bar_format = "{desc}" if share is None else "|{bar:20}| {desc}"
        self._bar.n = share or 0
        self._bar.set_description_str(text)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


Meter: TypeAlias = CellMeter | TerminalMeter


def meter_here() -> Meter | None:
    """A meter, unless nobody would see it or it would be in the way.

    A kernel's request allows input only if it runs a cell for a person. That of a widget's
    callback does not, and neither do those of nbval, nbclient and nbconvert.
    """
    ipython = sys.modules.get("IPython")
    kernel = getattr(ipython and ipython.get_ipython(), "kernel", None)
    if hasattr(kernel, "get_parent"):
        request = kernel.get_parent().get("content", {})  # type: ignore[union-attr]
        return CellMeter() if request.get("allow_stdin") else None
    try:
        return TerminalMeter() if sys.stderr.isatty() else None
    except (AttributeError, ValueError):  # there is no stream, or it is closed
        return None
