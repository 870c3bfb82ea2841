"""JupyterLab, opened at chapter 00 of the right folder."""

from collections.abc import Sequence
from pathlib import Path

from taktlab.course.copying import FIRST_CHAPTER, RECORD, copy_course, material
from taktlab.course.kernel import OwnKernel

COPY = "taktlab-course"


def course_folder() -> Path:
    """The course around the current folder, the checkout that runs, or the place for a copy."""
    here = Path.cwd()
    for folder in (here, *here.parents):
        if (folder / FIRST_CHAPTER).is_file() or (folder / RECORD).is_file():
            return folder
    if (material() / "pyproject.toml").is_file() and not (here / COPY).is_dir():
        return material()
    return here / COPY


def prepare(folder: Path) -> list[str]:
    """Make or renew a copy of the course. A checkout is left as it is."""
    if (folder / "src" / "taktlab").is_dir() and (folder / FIRST_CHAPTER).is_file():
        return [f"The course is the checkout {folder}."]
    return copy_course(folder, material())


def lab_arguments(options: Sequence[str], folder: Path | None = None) -> list[str]:
    """JupyterLab's command line. The user's options come as they are, and win over ours."""
    ours = [
        f"--ServerApp.kernel_spec_manager_class={OwnKernel.__module__}.{OwnKernel.__name__}",
        f"--LabApp.app_settings_dir={Path(__file__).with_name('settings')}",  # no news pop-up
    ]
    given = {option.partition("=")[0] for option in options}
    if given & {"-h", "--help", "--help-all", "--version"}:
        return list(options)
    if not given & {"--notebook-dir", "--ServerApp.root_dir", "--ServerApp.notebook_dir"}:
        folder = (folder or course_folder()).expanduser().resolve()
        print(*prepare(folder), sep="\n", flush=True)
        ours.append(f"--ServerApp.root_dir={folder}")
        ours.append(f"--LabApp.default_url=/lab/tree/{FIRST_CHAPTER}")
    return [*(option for option in ours if option.partition("=")[0] not in given), *options]


def launch(options: Sequence[str], folder: Path | None) -> None:
    from jupyterlab.labapp import LabApp  # slow to import, and only the command needs it

    LabApp.launch_instance(lab_arguments(options, folder))
