"""The real `taktlab` command on a copy of the chapters, and Chromium to look at it."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from lab import Server

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="session")
def browser():
    path = os.environ.get("TAKTLAB_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), "")
    with sync_playwright() as playwright:
        if not path and not shutil.which(playwright.chromium.executable_path):
            reason = "no Chromium found: put one on PATH, or name it in TAKTLAB_BROWSER"
            (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
        yield playwright.chromium.launch(executable_path=path or None, args=QUIET)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def page(browser, server):
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    page.set_default_timeout(60_000)
    yield page
    page.close()
    server.stop_kernels()
