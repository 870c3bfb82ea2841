"""The `taktlab` command."""

import io
import os
import sys
import sysconfig
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable, Iterator, Sequence
from importlib.util import find_spec
from pathlib import Path

from taktlab.course import doctor
from taktlab.course.launcher import COPY, launch, prepare
from taktlab.errors import InputError


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name may hold letters that the console lacks
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if arguments and arguments[0] in (*COMMANDS, "-h", "--help"):
            options = _parser().parse_args(arguments)
            for line in COMMANDS[options.command](options):
                print(line, flush=True)
        else:
            opener = ArgumentParser(prog="taktlab", add_help=False, allow_abbrev=False)
            opener.add_argument("--folder", type=Path)
            options, for_lab = opener.parse_known_args(arguments)
            launch(for_lab, options.folder)
    except (InputError, OSError) as error:
        sys.exit(f"taktlab: {error}")


def _parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="taktlab",
        usage="taktlab [--folder FOLDER] [JupyterLab's options]\n       taktlab COMMAND ...",
        description=f"Open the course in JupyterLab. Outside a checkout, it is first copied to "
        f"{COPY}, or to FOLDER. Your changes are kept. --help-all lists JupyterLab's options.",
    )
    add = top.add_subparsers(dest="command", prog="taktlab", metavar="COMMAND").add_parser
    copy = add("copy", help="copy the course, or renew a copy, without opening it")
    copy.add_argument("folder", nargs="?", type=Path, default=COPY, help="default: %(default)s")
    add("doctor", help="check versions, the kernel and the widgets' front end")
    release = add("release", help="make an assignment from solution notebooks")
    grade = add("grade", help="run the students' code, and write marks and feedback")
    for each in (release, grade):
        each.add_argument("assignment", help="its name, such as week3")
        each.add_argument("--folder", type=Path, default="class", help="default: %(default)s")
    release.add_argument("exercises", nargs="+", help="chapter numbers, notebooks or folders")
    release.add_argument("--seed", type=_whole, default=0, help="a number for this term")
    release.add_argument("--students", type=Path, help="a name per line; each gets own numbers")
    release.add_argument("--force", action="store_true", help="replace an earlier release")
    grade.add_argument("--timeout", type=_whole, default=60, help="seconds per cell; default: 60")
    return top


def _copy(options: Namespace) -> Iterable[str]:
    return prepare(options.folder.expanduser().resolve())


def _doctor(_: Namespace) -> Iterator[str]:
    grave = False
    for finding in doctor.examine():
        grave |= bool(finding.remedy) and finding.grave
        yield str(finding)
    yield f"\n{doctor.ADVICE}"
    if grave:
        sys.exit(1)


def _teach(options: Namespace) -> Iterable[str]:
    if not find_spec("nbgrader"):
        raise InputError(f"This needs nbgrader. Run: {doctor.PIP} nbgrader")
    _put_scripts_on_path()
    from taktlab.course.classroom import Assignment
    from taktlab.course.grading import grade
    from taktlab.course.releasing import release

    assignment = Assignment(options.folder.expanduser(), options.assignment)
    if options.command == "grade":
        return grade(assignment, max(options.timeout, 1))
    return release(assignment, options.exercises, options.seed, options.students, options.force)


def _put_scripts_on_path() -> None:
    """nbgrader runs `alembic` by name, which must work in an environment that is not activated."""
    own = sysconfig.get_path("scripts")
    users = sysconfig.get_path("scripts", sysconfig.get_preferred_scheme("user"))
    os.environ["PATH"] = os.pathsep.join(dict.fromkeys([own, *os.get_exec_path(), users]))


def _whole(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError(f"must be a whole number of 0 or more, but is {text!r}")
    return int(text)


COMMANDS = {"copy": _copy, "doctor": _doctor, "release": _teach, "grade": _teach}
