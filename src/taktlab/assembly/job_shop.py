"""Job shops in the format of the OR-Library."""

import re
import unicodedata
from json import detect_encoding
from os import PathLike
from pathlib import Path

from taktlab.assembly.dates import shown
from taktlab.assembly.model import Network, Operation
from taktlab.errors import InputError
from taktlab.numeric import parse, whole
from taktlab.words import plural


def read_job_shop(path: str | PathLike[str]) -> Network:
    """A line with the numbers of jobs and machines, then per job a line of `machine time` pairs.

    Machines count from 0, or from 1 if the last is used and 0 is not. A title may stand above,
    and `#` starts a comment. Step k of job j is operation "Jj.k"; machine 0 is work center "M0".
    """
    if not isinstance(path, str | PathLike):
        raise InputError(f"Give the path of a file, not a {type(path).__name__}.")
    file = Path(path).expanduser()
    lines = _numbered_lines(_text(file))
    if not lines or len(lines[0][1]) != 2:
        where = f", line {lines[0][0]}" if lines else ""
        raise InputError(f"{file.name}{where}: expected the numbers of jobs and of machines.")
    (top, header), *rows = lines
    what = f"{file.name}, line {top}: the number of jobs or machines"
    jobs, count = (whole(parse(word, what), what, least=1) for word in header)
    operations, used = [], dict[int, int]()
    for job, (line, words) in enumerate(rows, 1):
        place = f"{file.name}, line {line}"
        if job > jobs:
            raise InputError(f"{place}: more follows the {plural(jobs, 'job')} of line {top}.")
        if len(words) != 2 * count:
            raise InputError(
                f"{place}: expected {plural(count, 'pair')} of a machine and a time, "
                f"but found {plural(len(words), 'value')}."
            )
        for step, (machine, time) in enumerate(zip(words[::2], words[1::2], strict=True), 1):
            number = whole(parse(machine, f"{place}: a machine"), f"{place}: a machine")
            used.setdefault(number, line)
            after = f"J{job}.{step + 1}" if step < count else None
            length = shown(parse(time, f"{place}: a time"))
            operations.append(
                Operation(f"J{job}.{step}", f"M{number}", length, after, part=f"J{job}")
            )
    if len(rows) < jobs:
        raise InputError(f"{file.name} has {plural(len(rows), 'job')}, but line {top} says {jobs}.")
    first = int(count in used and 0 not in used)
    if (last := max(used)) >= first + count:
        raise InputError(f"{file.name}, line {used[last]}: there is no machine {last}.")
    return Network(operations, {f"M{first + k}": 1 for k in range(count)})


def _text(file: Path) -> str:
    """Only the numbers matter, so a comment may be in any code page."""
    try:
        data = file.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    text = data.decode(detect_encoding(data), errors="replace")
    return unicodedata.normalize("NFKC", text).lstrip("\ufeff").rstrip("\x1a\0")


def _numbered_lines(text: str) -> list[tuple[int, list[str]]]:
    """The words of each line, from the first that holds only numbers. Rulers are passed over."""
    lines: list[tuple[int, list[str]]] = []
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        line = line.partition("#")[0]
        marks = r"\s;" if re.search(r"\d(\s+|;)\d", line) else r"\s;,"  # else 1,5 is two numbers
        words = [word for each in re.split(f"[{marks}]", line) if (word := each.strip('",'))]
        if any(map(str.isalnum, line)) and (
            lines or all(re.fullmatch(r"[-+.\d]+", w) for w in words)
        ):
            lines.append((number, words))
    return lines
