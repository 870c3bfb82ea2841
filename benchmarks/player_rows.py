"""The widgets' speed, from the click to the painted picture in Chromium, beside `interact`."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import nbformat
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from player_browser import HERE, READING, drag, notebook, opened, printed, says, tap, timed
from playwright.sync_api import Locator, Page

from taktlab.course.launcher import OwnKernel

PLAYERS = ("letsa_steps", "bisection_steps", "dp_steps", "enumeration_steps")
CELLS = [f"{whose}_steps({name!r})" for name in PLAYERS for whose in ("our", "their")]
CLICKS, FRAMES, CHAPTER_SECONDS = 13, 300, 20
Move = Callable[[Locator], object]


def row(work, peer, ours, theirs, target, met, memory=None, note="") -> dict:
    keys = "work", "peer", "ours", "theirs", "target", "met", "memory", "note"
    return dict(zip(keys, (work, peer, ours, theirs, target, met, memory, note), strict=True))


def slider(widget: Locator) -> Locator:
    return widget.locator(".widget-slider").first


def race(page: Page, widgets: list[Locator], ours: list[Move], theirs: list[Move]):
    """The median seconds of our moves and of theirs, which must bring the same captions."""
    seconds, captions = [], []
    for widget, moves in zip(widgets, (ours, theirs), strict=True):
        widget.evaluate("widget => widget.scrollIntoView()")
        page.wait_for_timeout(READING)
        found = [(timed(page, partial(move, widget)), says(widget)) for move in moves]
        seconds.append(median(each for each, _ in found))
        captions.append([caption for _, caption in found])
    if captions[0] != captions[1]:
        raise AssertionError(f"The two widgets show different things: {captions}")
    return seconds


def faster(work: str, seconds: list[float], times: int) -> dict:
    ours, theirs = seconds
    return row(work, "`interact`", ours, theirs, f"{times} times faster", times * ours <= theirs)


def taps(*shares: float) -> list[Move]:
    return [lambda widget, share=share: tap(slider(widget), share) for share in shares]


def no_backlog(page: Page, widgets: list[Locator], what: str, click: float) -> dict:
    """After a drag, the picture that is under way may be finished, and then the last is drawn."""
    drags = [lambda widget, share=share: drag(slider(widget), share) for share in (1, 0, 1)]
    ours, theirs = race(page, widgets, drags, drags)
    target, note = "no backlog: at most 2 clicks' time", f"a click takes {1000 * click:.0f} ms"
    work = f"Mouse-up to the last picture, {what}"
    return row(work, "`interact`", ours, theirs, target, ours <= 2 * click, note=note)


def stepping() -> list[dict]:
    forward = [lambda widget: widget.get_by_role("button", name="Forward").click(delay=80)] * CLICKS
    arrow = [lambda widget: widget.locator(".noUi-handle").press("ArrowRight")] * CLICKS
    rows = []
    with notebook(*CELLS) as page:
        for number, name in enumerate(PLAYERS):
            widgets = [opened(page, 2 * number + side)[0] for side in (0, 1)]
            rows.append(
                faster(f"Stepping forward, `{name}`", race(page, widgets, forward, arrow), 4)
            )
    return rows


def jumping() -> list[dict]:
    rows = []
    with notebook(*CELLS) as page:
        for number, name in enumerate(PLAYERS):
            widgets = [opened(page, 2 * number + side)[0] for side in (0, 1)]
            last = float(widgets[1].locator(".noUi-handle").get_attribute("aria-valuemax"))
            # No step follows one that was seen, so none has been drawn ahead.
            jumps = taps(*(round(share * last) / last for share in (1, 0.4, 0.8, 0.2, 0.6)))
            seconds = race(page, widgets, jumps, jumps)
            rows.append(faster(f"Jumping to an unseen frame, `{name}`", seconds, 2))
            if number == 0:
                rows.append(no_backlog(page, widgets, "the step slider", seconds[0]))
    return rows


def solving_again() -> list[dict]:
    cases = {
        "the target of `matching_steps`": taps(0.3, 0.8, 0.5, 0.9, 0.6),
        "a weight in `tinker`": taps(8 / 9, 3 / 9, 7 / 9, 2 / 9, 5 / 9),
    }
    rows = []
    with notebook("our_target()", "their_target()", "our_weight()", "their_weight()") as page:
        for number, (what, moves) in enumerate(cases.items()):
            widgets = [opened(page, 2 * number + side)[0] for side in (0, 1)]
            seconds = race(page, widgets, moves, moves)
            rows.append(faster(f"Solving again, {what}", seconds, 2))
            rows.append(no_backlog(page, widgets, what, seconds[0]))
    return rows


def long_run() -> list[dict]:
    opening = "(player := views.play(long_run()))"
    with notebook(
        "solve_alone()", "our_steps('dp_steps')", opening, f"scrub(player, {FRAMES})"
    ) as page:
        alone, value = map(float, printed(page, 0).split())
        opened(page, 1)  # the page loads its code for widgets
        player, first = opened(page, 2)
        end = timed(page, player.get_by_role("button", name="Last").click)
        if not says(player).replace(",", "").endswith(f"for a value of {value:g}."):
            raise AssertionError(f"The solve finds {value}, but the player says: {says(player)}")
        early, most, vertices = map(float, printed(page, 3).split())
    run, peer = f"a {vertices:,.0f}-vertex enumeration", "the solve alone"
    bounded = vertices >= 100_000 and most - early <= 10
    note = f"{most - early:+.1f} MB over the last {FRAMES * 2 // 3} of {FRAMES} frames"
    return [
        row(f"First picture of {run}", peer, first, alone, "before the solve ends", first < alone),
        row(f"Jumping to the end of {run}", peer, end, alone,
            "at most 2 times as long, and memory bounded while scrubbing",
            end <= 2 * alone and bounded, most, note),
    ]  # fmt: skip


def _seconds(path: Path) -> float:
    """From the start of a new kernel to the end of the last cell."""
    client = NotebookClient(
        nbformat.read(path, as_version=4),
        km=AsyncKernelManager(kernel_spec_manager=OwnKernel()),
        resources={"metadata": {"path": str(path.parent)}},
    )
    began = time.perf_counter()
    client.execute(cleanup_kc=True)
    return time.perf_counter() - began


def chapters() -> list[dict]:
    seconds = {path.stem: _seconds(path) for path in sorted(HERE.parent.glob("notebooks/*.ipynb"))}
    slowest = max(seconds, key=seconds.__getitem__)
    work, target = f"The slowest chapter, {slowest}", f"at most {CHAPTER_SECONDS} s"
    note = ", ".join(f"{name[:2]}: {each:.1f} s" for name, each in seconds.items())
    most = seconds[slowest]
    return [
        row(work, "the limit", most, CHAPTER_SECONDS, target, most <= CHAPTER_SECONDS, note=note)
    ]


ROWS: dict[str, Callable[[], list[dict]]] = {
    "stepping": stepping,
    "jumping": jumping,
    "long-run": long_run,
    "solving-again": solving_again,
    "chapters": chapters,
}
