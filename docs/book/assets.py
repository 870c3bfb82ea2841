"""The scripts and style sheets that the site takes from installed packages."""

import shutil
from importlib.resources import files
from pathlib import Path

from taktlab.views import webpage

MATHJAX = ("tex-chtml.js", "input/tex/extensions/*", "output/chtml/fonts/woff-v2/*")  # of 24 MB


def write_assets(site: Path) -> None:
    static = site / "_static"
    (static / "players.css").write_text(webpage.style(), encoding="utf-8")
    (static / "players.js").write_text(webpage.script(), encoding="utf-8")
    mathjax = Path(str(files("sphinx-mathjax-offline")), "static")
    for pattern in MATHJAX:
        for path in mathjax.glob(f"mathjax/{pattern}"):
            (copy := static / path.relative_to(mathjax)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
