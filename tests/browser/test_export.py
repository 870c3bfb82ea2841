"""Exported players in Chromium, from a file and without a network."""

import pytest
from playwright.sync_api import expect

from taktlab import assembly
from taktlab.assembly import Network, Operation
from taktlab.views import export, play, webpage
from taktlab.views.film import Film
from taktlab.views.reel import Reel

NAME = "<!--<script></script><b>$x$"
NETWORK = Network([Operation(NAME, "İkiz", 2)], {"İkiz": 1})


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """The page, and what the live player says at each step."""
    path, player = (
        tmp_path_factory.mktemp("export") / "run.html",
        play(assembly.letsa_steps(NETWORK)),
    )
    export(player, path)
    scene = player._reel.scene
    said = map(scene.say, range(len(player)))
    return path, [(scene.lines[line], caption) for line, caption in said]


@pytest.fixture
def visit(browser):
    """Opens a file. Afterwards, there must have been no error, and no request beyond its folder."""
    pages, faults = [], []

    def open_file(path, **options):
        pages.append(page := browser.new_page(offline=True, **options))
        own = (path.as_uri(), (path.parent / "frames").as_uri(), "data:")
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        page.clock.install(time=0)
        page.goto(path.as_uri())
        page.clock.pause_at(3600)
        return page

    yield open_file
    for page in pages:
        page.close()
    assert faults == []


def shows(player, words):
    """Check the words on show, and return the picture's source once it has loaded."""
    line, caption = words
    expect(player.locator(".taktlab-caption")).to_have_text(caption)
    expect(player.locator("li[aria-current]")).to_have_text(line)
    expect(image := player.locator("img")).to_have_attribute("alt", caption)
    expect(image).to_have_js_property("naturalWidth", 1008)
    return image.get_attribute("src")


def press(player, name):
    player.get_by_role("button", name=name, exact=True).click()


def test_buttons_slider_and_keys(visit, exported):
    path, said = exported
    page, sources = visit(path), []
    for words in said:
        sources.append(shows(page, words))
        press(page, "Forward")
    assert len(set(sources)) > 3
    assert any(NAME in caption for _, caption in said)
    expect(page.locator("b")).to_have_text(["LETSA"])
    for name, step in (("Back", -2), ("First", 0), ("Back", 0), ("Last", -1)):
        press(page, name)
        assert shows(page, said[step]) == sources[step]
    page.get_by_role("slider").fill("2")
    expect(page.locator(".taktlab-count")).to_have_text(f"2 of {len(said) - 1}")
    for key, step in (("ArrowRight", 3), ("ArrowLeft", 2), ("End", -1), ("Home", 0)):
        page.keyboard.press(key)
        assert shows(page, said[step]) == sources[step]


def test_it_plays_pauses_and_stops_at_the_end(visit, exported):
    path, said = exported
    page = visit(path)
    page.keyboard.press("Space")
    page.clock.run_for(1300)
    press(page, "Pause")
    page.clock.run_for(5000)
    shows(page, said[2])
    page.keyboard.press("Space")  # on the button, which must then act only once
    page.clock.run_for(60_000)
    shows(page, said[-1])
    press(page, "Play")
    shows(page, said[0])


def test_on_a_phone_in_the_dark(visit, exported):
    page = visit(exported[0], viewport={"width": 340, "height": 700}, color_scheme="dark")
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    assert page.locator("img").bounding_box()["width"] > 300
    assert len({button.bounding_box()["y"] for button in page.get_by_role("button").all()}) == 1
    for selector in (".taktlab-caption", "li[aria-current]", "[name=Play]"):
        expect(page.locator(selector)).to_have_css("color", "rgb(255, 255, 255)")


def test_players_on_one_page_keep_to_themselves(visit, exported, tmp_path):
    said, store = exported[1], webpage.in_folder(tmp_path / "frames", "frames")
    film = Film(Reel(assembly.letsa_steps(NETWORK)), [0, 1, 2])
    (path := tmp_path / "chapter.html").write_text(
        f'<!doctype html><meta charset="utf-8"><style>{webpage.style()}</style>'
        f"<script>{webpage.script()}</script>"
        f"{webpage.fragment(film)}{webpage.fragment(film, store=store, start=2)}",
        encoding="utf-8",
    )
    page = visit(path)
    first, second = page.get_by_role("group").all()
    page.keyboard.press("ArrowRight")
    shows(second, said[2])
    second.press("ArrowLeft")
    assert shows(second, said[1]).startswith("frames/")
    assert shows(first, said[0]).startswith("data:")
