"""Sphinx's sources: a copy of every page, and of every file that a page links to."""

import posixpath
import re
import shutil
from pathlib import Path
from urllib.parse import unquote

from contents import is_listed, part_pages, side_bar
from exercises import show_questions, tidy_solutions
from filming import Films
from outputs import show_outputs
from reference import reference_pages
from taktlab.course.files import read_notebook, write_notebook

ROOT = Path(__file__).resolve().parents[2]
PAGES = ("README.md", "docs/*.md", "docs/*/*.ipynb", "notebooks/*.ipynb", "exercises/**/*.ipynb")
LANGUAGES = {".py": "python", ".toml": "toml", ".css": "css", ".js": "js", ".json": "json"}
LINK = re.compile(r"(?<=\]\()[^)#:\s]+(?=[)#\s])")  # the path in a link that stays in the project
SUMMARY = re.compile(r"<summary>([^\n]*?)</summary>")
ORPHAN = "---\norphan: true\n---\n"


def write_pages(source: Path, site: Path, films: dict[Path, Films]) -> None:
    """Write the pages into `source`, and their still pictures straight into the `site`."""
    found = [path.relative_to(ROOT) for pattern in PAGES for path in sorted(ROOT.glob(pattern))]
    names = [path.as_posix() for path in found if not any(p.startswith(".") for p in path.parts)]
    copier, reference = Copier(source, site, films), reference_pages()
    for name in names:
        copier.copy(name)
    for name, text in (reference | part_pages([*names, *reference])).items():
        copier.write(name, text)
    readme = (source / "README.md").read_text(encoding="utf-8").removeprefix(ORPHAN)
    (source / "README.md").unlink()
    copier.write("index.md", readme + side_bar(names, readme))


class Copier:
    """Keeps the checkout's layout, so that links stay as they are. Sphinx reports broken ones."""

    def __init__(self, source: Path, site: Path, films: dict[Path, Films]) -> None:
        self._source, self._site, self._films = source, site, films
        self._seen: set[str] = set()

    def copy(self, name: str) -> None:
        path = ROOT / name
        if name in self._seen or name.startswith("..") or not path.exists():
            return
        self._seen.add(name)
        if path.is_dir():
            shown = [each.name for each in sorted(path.iterdir()) if each.name[0] not in "._"]
            items = "".join(f"- [`{each}`](<{path.name}/{each}>)\n" for each in shown)
            self.write(f"{name}.md", f"{ORPHAN}# `{name}/`\n\n{items}")
            for each in shown:
                self.copy(f"{name}/{each}")
        elif path.suffix == ".ipynb":
            self._notebook(name)
        elif path.suffix == ".md":
            text = self._prose(path.read_text(encoding="utf-8"), name)
            self.write(name, ORPHAN * (not is_listed(name)) + text)
        elif language := LANGUAGES.get(path.suffix):  # as a page, which a phone can show
            code = f"`````{language}\n{path.read_text(encoding='utf-8')}\n`````\n"
            self.write(f"{name}.md", f"---\norphan: true\nnosearch: true\n---\n# `{name}`\n{code}")
        else:
            (self._source / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, self._source / name)

    def write(self, name: str, text: str) -> None:
        (self._source / name).parent.mkdir(parents=True, exist_ok=True)
        (self._source / name).write_text(text, encoding="utf-8")

    def _notebook(self, name: str) -> None:
        notebook, folder = read_notebook(path := ROOT / name), posixpath.dirname(name)
        if folder == "exercises":
            show_questions(notebook, read_notebook(path.parent / "solutions" / path.name))
        elif folder == "exercises/solutions":
            tidy_solutions(notebook)
        url = "../" * name.count("/") + "_stills"
        show_outputs(notebook, self._films.get(path, []), self._site / "_stills", url)
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = self._prose(cell.source, name)
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        if not is_listed(name):
            notebook.metadata.orphan = True
        write_notebook(notebook, self._source / name)

    def _prose(self, text: str, name: str) -> str:
        """Copy what the text links to, and lead its links to the README to the front page."""

        def follow(link: re.Match[str]) -> str:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(link[0])))
            self.copy(target)
            return link[0].replace("README.md", "index.md") if target == "README.md" else link[0]

        return SUMMARY.sub(_with_markdown, LINK.sub(follow, text))


def _with_markdown(summary: re.Match[str]) -> str:
    """Maths and code inside HTML are read only in a paragraph of their own."""
    if not re.search("[$`]", summary[1]):
        return summary[0]
    return f"<summary>\n\n<span>{summary[1]}</span>\n\n</summary>"
