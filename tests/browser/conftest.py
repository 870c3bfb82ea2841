"""The real `taktlab` command on a copy of the chapters, and Chromium to look at it."""

import os

import pytest
from playwright.sync_api import sync_playwright

from lab import NO_BROWSER, Server, launch


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if (found := launch(playwright)) is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield found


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
