"""Pictures and runs in files, read back with other libraries than wrote them where possible."""

import base64
import io
import json
import re
import warnings
from itertools import count
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image, ImageSequence

from driving import click, enter, picture
from taktlab import InputError, assembly, leveling, orders
from taktlab.views import compare, explore, export, film, play, plot, theme, tinker, your_move
from taktlab.views.film import Film
from taktlab.views.reel import Reel
from taktlab.views.webpage import fragment, in_folder

NETWORK = assembly.examples.paper()
SCHEDULE = assembly.letsa(NETWORK)


def letsa():
    return assembly.letsa_steps(NETWORK)


def pixels(image):
    return np.asarray(image.convert("RGB")).astype(int)


def words(path):
    return [text.text for text in ElementTree.parse(path).iterfind(".//{*}text")]


def payload(html):
    return json.loads(re.search(r'"application/json">(.*?)</script>', html)[1])


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_picture_in_each_format(tmp_path):
    settings = dict(matplotlib.rcParams)
    for name in ("a.png", "a.svg", "a.PDF"):
        export(SCHEDULE, name)
        first = (tmp_path / name).read_bytes()
        export(plot(SCHEDULE), name)
        assert (tmp_path / name).read_bytes() == first
    with Image.open("a.png") as image:
        assert (image.width, image.info["Title"]) == (1680, plot(SCHEDULE).description)
    assert {"A.10", "WC1", "makespan 14"} <= set(words("a.svg"))
    assert first.startswith(b"%PDF-")
    assert b"/FontFile2" in first, "the font is not embedded as TrueType"
    assert dict(matplotlib.rcParams) == settings


def test_other_things_to_draw():
    both = {"pulled": SCHEDULE, "again": SCHEDULE}
    own = Figure()
    own.text(0.5, 0.5, "my\x07own")
    for thing, text in (
        (NETWORK, "Network"),
        (both, "again"),
        (compare(both), "pulled"),
        (own, "my own"),
    ):
        export(thing, "a.svg")
        assert text in words("a.svg")


def test_letters_that_the_font_lacks_stay_in_an_svg_and_are_warned_of_elsewhere():
    backlog = orders.Backlog([[1]], {"中": 1}, [1])
    with warnings.catch_warnings(action="error"):
        export(backlog, "a.svg")
    assert "中" in words("a.svg")
    with pytest.warns(UserWarning, match="Glyph"):
        export(backlog, "a.pdf")


def test_a_widget_gives_the_picture_that_it_shows():
    player, explorer = play(letsa(), index=11), explore(assembly.letsa_steps, NETWORK, index=-1)
    enter(explorer, "Time", "7")
    game = your_move(assembly.letsa_steps, NETWORK)
    click(game, "Move for me", "Move for me")
    bench = tinker(lambda time: assembly.letsa(NETWORK.with_time("A.10", time)), time=[5, 9])
    enter(bench, "time", 9)
    for widget in (player, explorer, game, bench):
        export(widget, "a.png", dpi=120)
        shown = Image.open(io.BytesIO(picture(widget)[0]))
        with Image.open("a.png") as image:  # blurred, as letters may stand half a pixel apart
            assert abs(pixels(image.reduce(12)) - pixels(shown.reduce(12))).max() < 25
    assert player.index == 11


def test_a_runs_picture_is_its_last_step_or_the_chosen_one():
    player = play(letsa())
    for index, step in ((None, -1), (3, 3), (-2, -2)):
        export(letsa(), "a.svg", index=index)
        player.index = step
        assert ElementTree.parse("a.svg").findtext("{*}title") == player.caption


def test_a_gif_has_true_colours_and_each_steps_words():
    steps, reel = [0, 11, 12, 25], Reel(letsa())
    export(letsa(), "a.gif", steps=steps, pace=0.5)
    reel.run.advance()
    with Image.open("a.gif") as gif:
        assert gif.info["loop"] == 0
        frames = [(f.info["duration"], pixels(f)) for f in ImageSequence.Iterator(gif)]
    assert [duration for duration, _ in frames] == [500, 500, 500, 1000]
    strips = set()
    for step, (_, frame) in zip(steps, frames, strict=True):
        drawn = pixels(reel.pixels(step))
        error, strip = abs(frame[: len(drawn)] - drawn).max(axis=2), frame[len(drawn) + 1 :]
        assert error.max() < 40
        assert (error == 0).mean() > 0.97
        assert (strip == 0x1A).all(axis=2).any(), "there is no caption"
        assert (strip[:, -10:] == 255).all()
        assert (strip[-5:] == 255).all()
        strips.add(strip.tobytes())
    assert len(strips) == 4


def test_a_gifs_caption_fits_however_wide_its_letters_are():
    export(["short", "W" * 399], "a.gif")
    with Image.open("a.gif") as gif:
        gif.seek(1)
        assert gif.height > 744 + 8 * 26
        assert (pixels(gif)[745:, -15:] == 255).all()


def test_a_pages_frames_are_light_and_true(tmp_path):
    player = play(letsa(), index=11)
    export(player, "a.html", steps=[10, 11])
    html = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "A selection: 2 of the run&#x27;s 26 steps." in html
    frames = [base64.b64decode(data) for data in re.findall(r"webp;base64,([^\"]+)", html)]
    assert len(frames) == 2
    assert max(map(len, frames)) < 15_000
    shown, drawn = pixels(Image.open(io.BytesIO(frames[0]))), pixels(player._reel.pixels(11))
    assert abs(shown - drawn).mean() < 0.5
    focus = (drawn == list(bytes.fromhex(theme.FOCUS[1:]))).all(axis=2)
    assert focus.any()
    assert (shown[focus] == drawn[focus]).all()


def test_frames_as_files_of_their_own(tmp_path):
    html = fragment(Film(Reel(letsa()), [1, 2, 1]), store=in_folder(tmp_path / "f", "../f/"))
    assert "base64" not in html
    assert set(re.findall(r'"\.\./f/(.*?)"', html)) == {f.name for f in (tmp_path / "f").iterdir()}
    assert [frame[0] for frame in payload(html)["frames"]] == [0, 1, 0]


@pytest.mark.parametrize("length", [1, 2, 200, 201, 100_000])
def test_a_long_run_becomes_an_even_sample_that_says_so(length):
    found = Film(Reel(range(length)))
    assert (found.steps[0], found.steps[-1]) == (0, length - 1)
    assert len(set(found.steps)) == min(length, 200)
    assert len(set(np.diff(found.steps))) <= 2
    assert found.note == f"An even sample: 200 of the run's {length:,} steps." * (length > 200)


def test_an_endless_run_shows_progress_and_is_refused_but_its_start_is_not(monkeypatch, tmp_path):
    ticks = []
    monkeypatch.setattr(film, "MOST_STEPS", 5000)
    monkeypatch.setattr(film, "PATIENCE", 0)
    monkeypatch.setattr(
        film, "with_progress", lambda things, _: (ticks.append(t) or t for t in things)
    )
    with pytest.raises(InputError, match=r"over 5,000 steps.*steps=range\(100\)"):
        export(count(), "a.html")
    assert len(ticks) == 5000
    export(count(), "a.html", steps=range(2))
    frames = payload((tmp_path / "a.html").read_text(encoding="utf-8"))["frames"]
    assert [frame[-1] for frame in frames] == ["0", "1"]


def test_a_run_that_breaks_off_is_not_passed_off_as_whole(tmp_path):
    export(SCHEDULE, "a.svg")
    with pytest.raises(InputError, match=r"broke off after step 1, with ZeroDivisionError"):
        export((1 / k for k in (2, 1, 0)), "a.svg")
    assert "makespan 14" in words("a.svg")
    assert [path.name for path in tmp_path.iterdir()] == ["a.svg"]


@pytest.mark.parametrize("suffix", ["png", "svg", "pdf", "gif", "html"])
def test_only_exported_files_are_replaced_without_asking(suffix, tmp_path):
    path, steps = tmp_path / f"mine.{suffix}", iter(["one"])
    path.write_bytes(b"my own work")
    with pytest.raises(InputError, match="overwrite=True"):
        export(steps, path)
    assert path.read_bytes() == b"my own work"
    export(steps, path, overwrite=True)  # the refusal did not use the run up
    first = path.read_bytes()
    export(["two"], path)
    assert path.read_bytes() != first


@pytest.mark.parametrize(
    ("thing", "name", "options", "message"),
    [
        (SCHEDULE, "a.jpg", {}, "the suffixes are .png, .svg, .pdf, .gif and .html"),
        (SCHEDULE, "a.gif", {}, "A Schedule has no steps"),
        (SCHEDULE, "a.png", {"index": 2}, "A Schedule has no steps"),
        (SCHEDULE, "no/a.png", {}, "there is no folder"),
        (SCHEDULE, "a.png", {"dpi": 10**6}, "dpi must be from 20 to 1200"),
        (orders.enumeration_steps, "a.html", {}, "A function has no steps"),
        (leveling.windows, "a.png", {}, "Cannot plot a function"),
        ("a.png", SCHEDULE, {}, "Give the path of a file"),
        ([1, 2], "a.png", {"steps": [1]}, "takes index and dpi, but not steps"),
        ([1, 2], "a.png", {"index": 2}, "no step 2: the steps are 0 to 1"),
        ([1, 2], "a.gif", {"steps": [-3]}, "no step -3"),
        ([1, 2], "a.gif", {"steps": [0.5]}, "must be a whole number"),
        ([1, 2], "a.gif", {"steps": 2}, "steps must list numbers"),
        ([1, 2], "a.gif", {"steps": []}, "1 to 1,000 steps"),
        ([1, 2], "a.gif", {"steps": count()}, "1 to 1,000 steps"),
        ([1, 2], "a.gif", {"pace": 0}, "pace must be from"),
        (iter([]), "a.gif", {}, "used only once"),
    ],
)
def test_bad_input(thing, name, options, message, tmp_path):
    with pytest.raises(InputError, match=message):
        export(thing, name, **options)
    assert list(tmp_path.iterdir()) == []
