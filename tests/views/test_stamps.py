"""Stamps make a frame quick, and must never make it wrong."""

import base64
import io
import pickle

import numpy as np
import pytest
from matplotlib.axis import Tick
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from PIL import Image, ImageFilter

from taktlab import assembly, delivery, leveling, orders
from taktlab.views import plot, sheet, stamps, theme
from taktlab.views.picture import Picture, png
from taktlab.views.reel import Reel

RUNS = {
    "letsa": lambda: assembly.letsa_steps(assembly.examples.pump()),
    "bisection": lambda: leveling.bisection_steps(leveling.examples.cars()),
    "dp": lambda: leveling.dp_steps(leveling.examples.furniture()),
    "enumeration": lambda: orders.enumeration_steps(orders.examples.wholesalers()),
    "delivery": lambda: delivery.heuristic_steps(delivery.examples.brakes()),
}


def unstamped(picture):
    canvas = FigureCanvasAgg(picture)
    canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba()))


def differ(one, other):
    """Whether either image has ink with none in the other within a pixel of it."""
    greys = [image.convert("L") for image in (one, other)]
    spread = [np.asarray(grey.filter(ImageFilter.MinFilter(3)), int) for grey in greys]
    return max((s - np.asarray(g)).max() for s, g in zip(spread, greys[::-1], strict=True)) > 110


def chart(change=lambda ax: None):
    picture = Picture("", 2)
    ax = theme.panel(picture, 0.3, 0.8)
    theme.chart(ax, "time")
    theme.rows(ax, ["a", "b"])
    ax.set_xlim(0, 10)
    theme.label(ax, 5, 0, "word")
    change(ax)
    return picture


@pytest.mark.parametrize("steps", RUNS.values(), ids=RUNS)
def test_a_stamped_frame_looks_as_matplotlib_draws_it(steps):
    reel = Reel(steps())
    reel.run.advance()
    before = reel.pixels(2)
    plain = unstamped(reel.picture(3))
    assert not differ(reel.pixels(3), plain)
    assert differ(before, plain)


@pytest.mark.parametrize(
    "change",
    [
        lambda ax: ax.set_xlim(0, 20),
        lambda ax: ax.set_xlabel("cost"),
        lambda ax: ax.set_title("A title"),
        lambda ax: ax.grid(color="black", linewidth=2),
        lambda ax: ax.tick_params(labelsize=20),
        lambda ax: ax.xaxis.tick_top(),
        lambda ax: ax.get_xticklabels()[1].set_rotation(90),
        lambda ax: ax.xaxis.set_visible(False),
        lambda ax: theme.rows(ax, ["a", "$c$"]),
        lambda ax: ax.texts[0].set_text("other"),
        lambda ax: ax.texts[0].set_fontsize(20),
        lambda ax: ax.texts[0].set_visible(False),
        lambda ax: ax.texts[0].set_bbox({"facecolor": "black"}),
    ],
)
def test_a_change_to_a_plot_is_never_hidden_by_a_stamp(change):
    before, picture = chart().pixels(), chart(change)
    after = picture.pixels()
    assert differ(before, after)
    assert not differ(after, unstamped(chart(change)))
    assert not differ(after, picture.pixels())


def test_a_frame_like_the_last_typesets_nothing_and_makes_no_tick(monkeypatch):
    reel = Reel(RUNS["letsa"]())
    first = reel.pixels(0)
    monkeypatch.setattr(RendererAgg, "draw_text", lambda *_, **__: pytest.fail("text was set"))
    monkeypatch.setattr(Tick, "__init__", lambda *_, **__: pytest.fail("a tick was made"))
    assert reel.pixels(0) == first


def test_few_stamps_are_kept(monkeypatch):
    monkeypatch.setattr(sheet, "KEPT", 2)
    monkeypatch.setattr(sheet, "_stamps", type(sheet._stamps)())
    for end in (1, 2, 3):
        chart(lambda ax, end=end: ax.set_xlim(0, end)).pixels()
    assert len(sheet._stamps) == 2
    assert stamps._typeset.cache_info().maxsize == stamps.KEPT


def test_a_plot_can_be_pickled_and_saved_with_its_text():
    picture = plot(assembly.letsa(assembly.examples.pump()))
    picture.pixels()
    pickle.loads(pickle.dumps(picture)).savefig(file := io.StringIO(), format="svg")
    assert all(word in file.getvalue() for word in ("stator", "Lathe #2", "time (hours)"))


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "L"])
def test_the_quick_png_loses_nothing(mode):
    image = Image.fromarray(np.random.default_rng(0).integers(256, size=(5, 7, 3), dtype=np.uint8))
    image = image.convert(mode)
    read = Image.open(io.BytesIO(base64.b64decode(png(image))))
    assert (read.size, read.tobytes()) == ((7, 5), image.convert("RGB").tobytes())
