"""The static book in Chromium, from a folder and from a subfolder of a host."""

import subprocess
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import unquote, urldefrag, urljoin, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}


def build(*arguments):
    command = [sys.executable, ROOT / "docs/book/build.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    built = build(folder / "our café", "--players", "02", "--cache", folder / "films")
    assert built.returncode == 0, built.stderr
    return folder / "our café"


@pytest.fixture(scope="module")
def hosted(book):
    handler = partial(SimpleHTTPRequestHandler, directory=book.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/our%20caf%C3%A9/"
        server.shutdown()


@pytest.fixture
def visit(browser):
    """Opens a page. Afterwards, there must have been no error, and no request beyond the book."""
    pages, faults = [], []

    def keep_within(base, route):
        if route.request.url.startswith(base):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    def open_page(base, name, **options):
        pages.append(page := browser.new_page(**options))
        page.route("**/*", partial(keep_within, base))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.goto(base + name)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


@pytest.mark.parametrize("place", ["folder", "host"])
def test_a_player_steps_on_a_phone(visit, book, hosted, place):
    base = hosted if place == "host" else f"{book.as_uri()}/"
    page = visit(base, "notebooks/02_letsa.html", **PHONE)
    player = page.get_by_role("group").filter(has=page.locator(".taktlab-caption")).first
    caption, image = player.locator(".taktlab-caption"), player.locator("img")
    player.get_by_role("button", name="First", exact=True).tap()
    words, picture = caption.inner_text(), image.get_attribute("src")
    player.get_by_role("button", name="Forward", exact=True).tap()
    expect(caption).not_to_have_text(words)
    expect(image).not_to_have_attribute("src", picture)
    expect(image).to_have_js_property("naturalWidth", 1008)
    player.get_by_role("button", name="Back", exact=True).tap()
    expect(caption).to_have_text(words)
    expect(image).to_have_attribute("src", picture)


def test_pages_are_typeset_and_fit_a_phone(visit, book, hosted):
    page = visit(hosted, "index.html", **PHONE)
    chapters = sorted(book.glob("notebooks/*.html"))
    assert len(chapters) == len(list(ROOT.glob("notebooks/*.ipynb")))
    for path in [*chapters, book / "docs/glossary.html", book / "exercises/06_bisection.html"]:
        page.goto(hosted + path.relative_to(book).as_posix())
        expect(page.locator(".math mjx-container")).to_have_count(page.locator(".math").count())
        assert page.locator("mjx-merror").count() == 0, path.name
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, path.name


def test_search_finds_the_chapter_and_the_reference(visit, hosted):
    found = visit(hosted, "search.html?q=bisection").locator("#search-results")
    expect(found.locator("a[href*='notebooks/06_bisection']").first).to_be_visible()
    expect(found.locator("a[href*='reference/']").first).to_be_visible()


def test_no_link_is_broken_and_every_picture_has_alt_text(book):
    pages = {
        path.as_uri(): BeautifulSoup(path.read_text("utf-8"), "html.parser")
        for path in book.rglob("*.html")
    }
    anchors = {url: {tag["id"] for tag in soup(id=True)} | {""} for url, soup in pages.items()}
    files, faults = {path.as_uri() for path in book.rglob("*")}, []
    assert len(pages) > 50
    for url, soup in pages.items():
        faults += [(url, "no alt text") for image in soup("img") if not image.get("alt")]
        for tag in soup(["a", "img", "link", "script"]):
            link = tag.get("href") or tag.get("src") or ""
            if (scheme := urlsplit(link).scheme) == "data" or (scheme and tag.name == "a"):
                continue
            target, anchor = urldefrag(urljoin(url, link))
            if target.partition("?")[0] not in files or (
                anchor and unquote(anchor) not in anchors[target]
            ):
                faults.append((url, link))
    assert faults == []


def test_a_folder_of_other_things_is_left_alone(tmp_path):
    (notes := tmp_path / "notes.txt").write_text("mine", "utf-8")
    assert "is not a book" in build(tmp_path).stderr
    assert list(tmp_path.iterdir()) == [notes]
