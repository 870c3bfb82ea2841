"""Starting and driving a real JupyterLab."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import nbformat
from playwright.sync_api import expect

ROOT = Path(__file__).parents[1]
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
NO_BROWSER = "no Chromium found: put one on PATH, or name it in TAKTLAB_BROWSER"
expect.set_options(timeout=60_000)


def launch(playwright):
    """Chromium, or None if there is none."""
    path = os.environ.get("TAKTLAB_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), "")
    if not path and not shutil.which(playwright.chromium.executable_path):
        return None
    return playwright.chromium.launch(executable_path=path or None, args=QUIET)


class Server:
    """The `taktlab` command, with Jupyter's settings kept apart from the user's own.

    It opens a copy of the chapters. Another installation's `command` starts in an empty folder.
    """

    def __init__(self, folder, command=None, env=os.environ):
        self.folder, self.course, self.env = folder, folder / "a course", env
        self.command = command or shutil.which("taktlab", path=Path(sys.executable).parent)
        self.course.mkdir(exist_ok=True)
        if not command:
            shutil.copytree(ROOT / "notebooks", self.course / "notebooks")
        self._write("data/kernels/python3/kernel.json", DECOY_KERNEL)
        for plugin, settings in SETTINGS.items():
            self._write(
                f"config/lab/user-settings/@jupyterlab/{plugin}.jupyterlab-settings", settings
            )

    def __enter__(self):
        places = {"CONFIG_DIR": "config", "DATA_DIR": "data", "PATH": "data", "RUNTIME_DIR": "run"}
        env = self.env | {f"JUPYTER_{k}": str(self.folder / v) for k, v in places.items()}
        options = ["--no-browser", "--allow-root", "--LabApp.extension_manager=readonly"]
        log = self.folder / "server.log"
        with log.open("w") as file:
            self.process = subprocess.Popen(
                [self.command, *options], cwd=self.course, env=env, stdout=file, stderr=file
            )
        for _ in range(600):
            if self.process.poll() is None and b"is running at" not in log.read_bytes():
                time.sleep(0.1)
        files = list(self.folder.glob("run/jpserver-*.json"))
        if not files:
            self.__exit__()
            raise RuntimeError(f"JupyterLab did not start:\n{log.read_text('utf-8', 'replace')}")
        self.info = json.loads(files[0].read_bytes())
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(30)

    def api(self, path, method="GET", token=True):
        headers = {"Authorization": f"token {self.info['token']}"} if token else {}
        request = Request(f"{self.info['url']}api/{path}", headers=headers, method=method)
        with build_opener(ProxyHandler({})).open(request, timeout=30) as response:
            return json.loads(response.read() or "null")

    def stop_kernels(self):
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")

    def open(self, page, notebook):
        """Open one notebook, alone, and wait for its kernel."""
        page.goto(
            f"{self.info['url']}lab/tree/notebooks/{notebook}?reset&token={self.info['token']}"
        )
        wait_until_idle(page)

    def open_new(self, page, notebook, *cells):
        """Write a notebook of these code cells, and open it."""
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        code = [nbformat.v4.new_code_cell(cell) for cell in cells]
        path = self.course / "notebooks" / notebook
        nbformat.write(nbformat.v4.new_notebook(cells=code, metadata=kernel), path)
        self.open(page, notebook)

    def _write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(content))


# Registered under the default name, as another Python's kernel may be. It must not be used.
DECOY_KERNEL = {"argv": ["no-such-python"], "display_name": "Decoy", "language": "python"}
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},  # every cell is on the page
}


def wait_until_idle(page):
    expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("| Idle")


def menu(page, name, item):
    page.get_by_role("menuitem", name=name, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def run_all(page):
    """Run every cell, and return the players."""
    menu(page, "Run", "Run All Cells")
    prompts = page.locator(".jp-CodeCell .jp-InputPrompt")
    expect(prompts.filter(has_text="*").first).to_be_attached()
    expect(prompts.filter(has_text="*")).to_have_count(0, timeout=180_000)
    return page.locator(".taktlab-player")


def press(player, name):
    player.get_by_role("button", name=name).click()


def caption(player):
    return player.locator(".taktlab-caption")
