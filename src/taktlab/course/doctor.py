"""`taktlab doctor`: is everything in place, and if not, what should be done?"""

import platform
import shutil
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

import nbformat
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpecManager, NoSuchKernel
from jupyter_core.paths import jupyter_path
from packaging.requirements import Requirement

from taktlab.course.kernel import execute

MANAGER = "@jupyter-widgets/jupyterlab-manager"
PIP = f'"{sys.executable}" -m pip install'
TRIAL = """from taktlab import assembly, views
views.play(assembly.letsa_steps(assembly.examples.paper()))"""
ADVICE = """If a notebook shows "model not found" where a player should be:
  1. Run that cell again. A player lives in the kernel, and ends when the kernel restarts.
  2. If that does not help, reload the page in the browser, and then run the cell.
  3. If it stays, the page is served by another JupyterLab. Stop that one, and run taktlab."""


class Finding(NamedTuple):
    fact: str
    remedy: str = ""
    grave: bool = True

    def __str__(self) -> str:
        mark = "ok" if not self.remedy else "PROBLEM" if self.grave else "note"
        return f"{mark:8}{self.fact}" + (f"\n{'':8}{self.remedy}" if self.remedy else "")


def examine() -> Iterator[Finding]:
    yield Finding(f"taktlab {metadata.version('taktlab')} on Python {platform.python_version()}")
    yield from versions(metadata.requires("taktlab") or [])
    yield front_end()
    yield kernel()
    yield from default_kernel()


def versions(requirements: list[str]) -> Iterator[Finding]:
    for wanted in map(Requirement, requirements):
        if wanted.marker and not wanted.marker.evaluate({"extra": ""}):
            continue
        remedy = f'Run: {PIP} "{wanted.name}{wanted.specifier}"'
        try:
            found = metadata.version(wanted.name)
        except metadata.PackageNotFoundError:
            yield Finding(f"{wanted.name} is not installed", remedy)
        else:
            fits = wanted.specifier.contains(found, prereleases=True)
            yield Finding(f"{wanted.name} {found}", "" if fits else remedy)


def front_end() -> Finding:
    """The JupyterLab extension that draws widgets. ipywidgets 8 needs its version 5."""
    from jupyterlab_server.config import get_federated_extensions, get_static_page_config

    install = f"Run: {PIP} --upgrade --force-reinstall jupyterlab_widgets"
    extension = get_federated_extensions(jupyter_path("labextensions")).get(MANAGER)
    if not extension:
        return Finding("JupyterLab has no front end for widgets", install)
    fact = f"the widgets' front end {extension['version']}, in {extension['ext_dir']}"
    if int(extension["version"].partition(".")[0]) < 5:
        return Finding(f"{fact}, is too old", f"Delete it there. {install}")
    if get_static_page_config(level="all").get("disabledExtensions", {}).get(MANAGER):
        return Finding(f"{fact}, is disabled", f"Run: jupyter labextension enable {MANAGER}")
    return Finding(fact)


def kernel() -> Finding:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(TRIAL)])
    try:
        execute(notebook, Path.cwd())
    except Exception as error:
        cause = getattr(error, "evalue", None) or str(error)
        return Finding(
            f"a kernel cannot show a player: {cause}",
            "Mend any problem above. Look for a file of yours that is named like a library, such "
            "as random.py, and for a firewall that blocks localhost.",
        )
    return Finding("a kernel starts, and makes a player")


def default_kernel() -> Iterator[Finding]:
    """`taktlab` brings its own kernel, but another Jupyter uses the one that is registered."""
    try:
        python = KernelSpecManager().get_kernel_spec(NATIVE_KERNEL_NAME).argv[0]
    except NoSuchKernel:
        return
    found = Path(shutil.which(python) or python)
    if Path(python).is_absolute() and found.parent != Path(sys.executable).parent:
        yield Finding(
            f"Jupyter's default kernel is another Python, {found}",
            f'That matters only outside taktlab. To add this one: "{sys.executable}" -m ipykernel '
            "install --user --name taktlab",
            grave=False,
        )
