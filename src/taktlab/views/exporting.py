"""Pictures and runs as files, for slides and course pages."""

from collections.abc import Iterable, Iterator, Mapping
from io import BytesIO
from pathlib import Path

from matplotlib.figure import Figure

from taktlab.errors import InputError
from taktlab.files import FilePath, as_path, check_writable, write_files
from taktlab.numeric import amount
from taktlab.views.arena import Arena
from taktlab.views.bench import Bench
from taktlab.views.film import Film, position
from taktlab.views.gif import write_gif
from taktlab.views.picture import DRAWING, Picture
from taktlab.views.player import PACE, Player
from taktlab.views.plots import compare, plot
from taktlab.views.reel import Reel
from taktlab.views.stills import MARK, still_file
from taktlab.views.webpage import page
from taktlab.words import listing

_OPTIONS = {
    "png": ("index", "dpi"),
    "svg": ("index",),
    "pdf": ("index",),
    "gif": ("steps", "pace"),
    "html": ("index", "steps", "pace"),
}


def export(
    thing: object,
    path: FilePath,
    *,
    index: int | None = None,
    steps: Iterable[int] | None = None,
    pace: float | None = None,
    dpi: float | None = None,
    overwrite: bool = False,
) -> None:
    """Write a picture to a .png, .svg or .pdf file, or a run to a .gif or .html file.

    A picture is a figure, a widget, or whatever `plot` or `compare` takes. A run is a player, or
    what a `..._steps` function returns. Its picture is that of step `index`: by default a player's
    current step, and otherwise the last. A run of over 200 steps becomes an even sample, unless
    `steps` lists the ones to show. Each shows for `pace` seconds.

    This replaces a file that was exported before, but any other only with `overwrite=True`.
    """
    target = as_path(path)
    kind = _kind(target, {"index": index, "steps": steps, "pace": pace, "dpi": dpi})
    usual = 2 * PACE if kind == "gif" else PACE  # a GIF cannot be paused
    seconds = _within(usual if pace is None else pace, "pace", 0.02, 300)
    density = _within(200 if dpi is None else dpi, "dpi", 20, 1200)
    check_writable(target, _is_exported, overwrite)  # before the drawing, which may take long
    if kind == "gif":
        write_gif(Film(_reel(thing), steps), file := BytesIO(), seconds)
        content = file.getvalue()
    elif kind == "html":
        film = Film(_reel(thing), steps)
        start = position(film.reel.run, _index(thing, index, otherwise=0))
        content = page(film, start=start, pace=seconds).encode(errors="xmlcharrefreplace")
    else:
        content = still_file(_figure(thing, index), kind, density)
    write_files({target: content})


def _kind(path: Path, options: Mapping[str, object]) -> str:
    kind = {"htm": "html"}.get(suffix := path.suffix[1:].lower(), suffix)
    if kind not in _OPTIONS:
        suffixes = listing(f".{each}" for each in _OPTIONS)
        raise InputError(f"Cannot export to {path.name!r}: the suffixes are {suffixes}.")
    for name, value in options.items():
        if value is not None and name not in _OPTIONS[kind]:
            raise InputError(f"A .{kind} file takes {listing(_OPTIONS[kind])}, but not {name}.")
    return kind


def _within(value: float, what: str, low: float, high: float) -> float:
    if not low <= (number := float(amount(value, what))) <= high:
        raise InputError(f"{what} must be from {low} to {high}, but is {value}.")
    return number


def _is_exported(path: Path) -> bool:
    """The mark stands near the start of a file, or in a PDF near its end."""
    with path.open("rb") as file:
        return MARK.encode() in file.read(None if path.suffix.lower() == ".pdf" else 1 << 18)


def _reel(thing: object) -> Reel:
    if isinstance(thing, Player):
        return thing._reel
    if isinstance(thing, Iterator | list):
        return Reel(thing)
    raise InputError(
        f"A {type(thing).__name__} has no steps. Export it to .png, .svg or .pdf, without index, "
        "or give a player or a run, such as letsa_steps(network)."
    )


def _index(thing: object, index: int | None, otherwise: int) -> int:
    if index is not None:
        return index
    return thing.index if isinstance(thing, Player) else otherwise


def _figure(thing: object, index: int | None = None) -> Figure:
    if isinstance(thing, Player | Iterator | list) or index is not None:
        reel = _reel(thing)
        step = position(reel.run, _index(thing, index, otherwise=-1))
        reel.run.advance(step + 1)  # as a player does, so that the picture is the same
        return reel.picture(step)
    if isinstance(thing, Arena):
        picture = Picture(thing.caption)
        with DRAWING:
            thing._game.draw(picture, thing._moves)
        return picture
    if isinstance(thing, Bench):
        thing = thing._function(**{name: each.value for name, each in thing._controls.items()})
    if isinstance(thing, Figure):
        return thing
    return compare(thing) if isinstance(thing, Mapping) else plot(thing)
