"""The table of contents."""

from collections.abc import Collection
from pathlib import PurePosixPath

_PARTS = {  # each is one line of the side bar, and a page that lists its folder
    "exercises": (
        "Exercises",
        "You can read every exercise and its hints here, and work the first of each chapter on "
        "paper. To have your answers checked, open the notebook in JupyterLab.",
    ),
    "exercises/solutions": ("Worked solutions", "Read these when you are done, or truly stuck."),
    "reference": (
        "Library reference",
        "Every public name, by module. [The library](docs/library.md) has their conventions.",
    ),
}


def part_pages(pages: Collection[str]) -> dict[str, str]:
    """The text of each part's page, by its path."""
    return {
        f"{folder}.md": f"# {title}\n\n{words}\n{_tree(_within(folder, pages), 'titlesonly:')}"
        for folder, (title, words) in _PARTS.items()
    }


def side_bar(pages: Collection[str], readme: str) -> str:
    """For the end of the front page. The manual follows the order of the README's last links."""
    manual = sorted(_within("docs", pages), key=lambda page: readme.rfind(f"({page})"))
    groups = {
        "Chapters": _within("notebooks", pages),
        "Practice": ["exercises", "exercises/solutions"],
        "Manual": [*sorted(manual, key=lambda page: f"({page})" not in readme), "reference"],
    }
    return "".join(_tree(group, "hidden:", f"caption: {name}") for name, group in groups.items())


def is_listed(page: str) -> bool:
    """Any other page is reached by a link, or by a search."""
    return str(PurePosixPath(page).parent) in {"notebooks", "docs", *_PARTS}


def _within(folder: str, pages: Collection[str]) -> list[str]:
    return sorted(page for page in pages if PurePosixPath(page).parent.as_posix() == folder)


def _tree(pages: list[str], *options: str) -> str:
    lines = [*(f":{option}" for option in options), "", *(f"/{page}" for page in pages)]
    return "\n".join(["", "```{toctree}", *lines, "```", ""])
