"""The `taktlab` command: JupyterLab, opened at chapter 00."""

import sys
from collections.abc import Sequence
from pathlib import Path

from ipykernel.kernelspec import RESOURCES, get_kernel_dict
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager

FIRST_CHAPTER = "notebooks/00_start_here.ipynb"


class OwnKernel(KernelSpecManager):
    """Makes the default kernel this very Python, whatever else is registered under its name."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        if kernel_name.lower() == NATIVE_KERNEL_NAME:
            return KernelSpec(resource_dir=str(RESOURCES), **get_kernel_dict())
        return super().get_kernel_spec(kernel_name)


def course_folder() -> Path:
    """The course around the current folder, or else the checkout that was installed."""
    here = Path.cwd()
    for folder in (here, *here.parents, *Path(__file__).resolve().parents):
        if (folder / FIRST_CHAPTER).is_file():
            return folder
    sys.exit(f"taktlab: cannot find {FIRST_CHAPTER}. Run the command in the course's folder.")


def lab_arguments(options: Sequence[str]) -> list[str]:
    """JupyterLab's command line. The user's options come as they are, and win over ours."""
    ours = [f"--ServerApp.kernel_spec_manager_class={__name__}.{OwnKernel.__name__}"]
    given = {option.partition("=")[0] for option in options}
    if given & {"-h", "--help", "--help-all", "--version"}:
        return list(options)
    if not given & {"--notebook-dir", "--ServerApp.root_dir", "--ServerApp.notebook_dir"}:
        ours.append(f"--ServerApp.root_dir={course_folder()}")
        ours.append(f"--LabApp.default_url=/lab/tree/{FIRST_CHAPTER}")
    return [*(option for option in ours if option.partition("=")[0] not in given), *options]


def main() -> None:
    from jupyterlab.labapp import LabApp  # slow to import, and only the command needs it

    LabApp.launch_instance(lab_arguments(sys.argv[1:]))
