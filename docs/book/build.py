"""Build the course as a static site.

python docs/book/build.py [OUT]
"""

import argparse
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from sphinx.cmd.build import build_main

from assets import write_assets
from filming import film_chapters
from pages import ROOT, write_pages
from taktlab.errors import InputError
from taktlab.words import listing

MARK = ".taktlab-book"  # in a folder that was built here, and may therefore be replaced


def build(out: Path, filmed: list[Path], cache: Path) -> None:
    """Build from a copy of the pages. Only a site without a warning takes the place of `out`."""
    if out.exists() and (out.is_file() or (any(out.iterdir()) and not (out / MARK).exists())):
        raise InputError(f"{out} is not a book, and stays as it is. Name a new or empty folder.")
    with TemporaryDirectory() as scratch:
        source, site, trees = (Path(scratch, name) for name in ("source", "site", "trees"))
        write_pages(source, site, film_chapters(filmed, cache, site))
        options = ["-q", "-W", "-j", "auto", "-c", Path(__file__).parent, "-d", trees]
        if build_main([*map(str, options), str(source), str(site)]):
            raise InputError(f"Sphinx found the faults above, so {out} stays as it was.")
        write_assets(site)
        (site / MARK).touch()
        for old in list(out.glob("*")):
            if old.name.startswith("."):  # such as the .git of a published copy
                continue
            shutil.rmtree(old) if old.is_dir() and not old.is_symlink() else old.unlink()
        shutil.copytree(site, out, dirs_exist_ok=True)


def chosen(numbers: list[str] | None) -> list[Path]:
    """The chapters with these numbers, or all of them."""
    chapters = {path.name[:2]: path for path in sorted(ROOT.glob("notebooks/[0-9]*.ipynb"))}
    wanted = list(chapters) if numbers is None else [number.zfill(2) for number in numbers]
    if unknown := [number for number in wanted if number not in chapters]:
        raise InputError(f"There is no chapter {listing(unknown)}: they are 00 to {max(chapters)}.")
    return [path for number, path in chapters.items() if number in wanted]


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the course as a static site.")
    parser.add_argument(
        "out", nargs="?", type=Path, default=ROOT / "build/book", help="by default, build/book"
    )
    parser.add_argument(
        "--players",
        nargs="*",
        metavar="CHAPTER",
        help="film only the players of these chapters, such as 02 06; the others stay stills",
    )
    parser.add_argument(
        "--cache",
        type=Path,
        default=ROOT / "build/films",
        help="where filmed players are kept for the next build; by default, build/films",
    )
    given = parser.parse_args()
    try:
        build(given.out, chosen(given.players), given.cache.resolve())
    except (InputError, OSError) as error:
        sys.exit(str(error))
    size = sum(path.stat().st_size for path in given.out.rglob("*") if path.is_file())
    print(f"The book takes {size / 1e6:.0f} MB. Open {given.out / 'index.html'}")


if __name__ == "__main__":
    main()
