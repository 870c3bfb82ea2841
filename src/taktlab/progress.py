"""A progress bar that leaves nothing behind in a notebook or a log."""

import sys
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")


def with_progress(things: Iterable[T], total: int) -> Iterator[T]:
    """Pass things on, with a bar in a notebook or a terminal for as long as that takes."""
    ipython = sys.modules.get("IPython")
    if not ipython or not hasattr(ipython.get_ipython(), "kernel"):
        from tqdm import tqdm

        yield from tqdm(things, total=total, leave=False, disable=None)
        return

    from IPython.display import display
    from tqdm.notebook import tqdm as notebook_bar

    bar: Any = notebook_bar(total=total, leave=False, display=False)
    widget = bar.container._repr_mimebundle_()
    del widget["text/plain"]  # it would be stored and compared, and it holds timings
    shown = display(widget, raw=True, display_id=True)
    bar.displayed = True
    try:
        for thing in things:
            yield thing
            bar.update()
    finally:
        shown.update({"text/plain": ""}, raw=True)
        bar.close()
