"""A stopwatch in Chromium, from the hand's last move to the painted picture."""

import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "tests"))

from lab import NO_BROWSER, Server, launch  # noqa: E402

READING = 500  # milliseconds between a picture and the next click

# Notes when the hand last moved, when each new picture was painted, and what the kernel is doing.
STOPWATCH = """() => {
  window.watch = {hand: 0, painted: [], busy: 0, heard: 0};
  const send = WebSocket.prototype.send, listen = ({data}) => {
    const text = data.byteLength < 1000 ? new TextDecoder().decode(data) : '';
    watch.busy = Math.max(watch.busy + text.includes('"busy"') - text.includes('"idle"'), 0);
    if (text.includes('"idle"')) watch.heard = performance.now();
  };
  WebSocket.prototype.send = function (data) {
    this.addEventListener('message', listen);
    send.call(this, data);
  };
  for (const kind of ['mousedown', 'mouseup', 'keydown'])
    addEventListener(kind, event => { watch.hand = event.timeStamp }, true);
  document.addEventListener('load', event => {
    if (!event.target.matches('.jp-OutputArea img') || !event.target.offsetWidth) return;
    requestAnimationFrame(() => {
      const {port1, port2} = new MessageChannel();  // its message comes after this frame's paint
      port1.onmessage = () => watch.painted.push(performance.now());
      port2.postMessage(0);
    });
  }, true);
}"""


@contextmanager
def notebook(*cells: str) -> Iterator[Page]:
    """JupyterLab on a notebook of these cells, after one that has imported `player_cases`."""
    setup = f"import sys; sys.path.append({str(HERE)!r})\nfrom player_cases import *\nprint('ok')"
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        if (browser := launch(playwright)) is None:
            raise RuntimeError(NO_BROWSER)
        with Server(Path(folder)) as server:
            page = browser.new_page(viewport={"width": 1366, "height": 900})
            page.set_default_timeout(60_000)
            server.open_new(page, "speed.ipynb", setup, *cells)
            page.evaluate(STOPWATCH)
            printed(page, -1)
            yield page


def cell(page: Page, number: int) -> Locator:
    return page.locator(".jp-CodeCell").nth(number + 1)


def start(page: Page, number: int) -> None:
    cell(page, number).locator(".cm-content").click()
    page.keyboard.press("Control+Enter")


def printed(page: Page, number: int) -> str:
    """Run a cell, and return what it prints."""
    start(page, number)
    return cell(page, number).locator(".jp-RenderedText").inner_text(timeout=300_000)


def opened(page: Page, number: int) -> tuple[Locator, float]:
    """Run a cell, and return its widget and the seconds to its first picture."""
    seconds = timed(page, lambda: start(page, number))
    widget = cell(page, number).locator(".jp-OutputArea").first
    widget.evaluate("widget => widget.scrollIntoView()")
    page.wait_for_timeout(READING)
    return widget, seconds


def timed(page: Page, action: Callable[[], object]) -> float:
    """Seconds from the end of an action to its last picture, after which the kernel rests."""
    page.evaluate("watch.painted = []")
    action()
    latest = "Math.max(watch.hand, watch.heard, watch.painted.at(-1))"  # NaN until one is painted
    page.wait_for_function(f"!watch.busy && performance.now() - {latest} > {READING}", polling=250)
    return max(float(page.evaluate("watch.painted.at(-1) - watch.hand")), 0) / 1000


def tap(slider: Locator, share: float) -> None:
    """Click on a slider's track, this far along."""
    slider.scroll_into_view_if_needed()
    slider.page.mouse.click(*_point(slider, share))


def drag(slider: Locator, share: float) -> None:
    """Take a slider's handle this far along in 15 moves, and let go at the last of them."""
    slider.locator(".noUi-handle").hover()
    slider.page.mouse.down()
    slider.page.mouse.move(*_point(slider, share), steps=15)
    slider.page.mouse.up()


def _point(slider: Locator, share: float) -> tuple[float, float]:
    box = slider.locator(".noUi-base").bounding_box()
    assert box is not None
    return box["x"] + 1 + share * (box["width"] - 2), box["y"] + box["height"] / 2


def says(widget: Locator) -> str:
    """The caption of one of our widgets, or the one that `interact` has printed."""
    return widget.locator(".taktlab-caption, .jp-RenderedText").last.inner_text().strip()
