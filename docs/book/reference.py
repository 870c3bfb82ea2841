"""The library reference: a page for each module that has an `__all__`."""

import re
from pathlib import Path

import taktlab

PACKAGE = Path(taktlab.__file__).parent


def reference_pages() -> dict[str, str]:
    """Each page's text by its path. A topic's `examples` and `replication` go on its page."""
    pages: dict[str, str] = {}
    for module in _public_modules():
        name = f"reference/{'.'.join(module.split('.')[:2])}.rst"
        rule = ("-" if name in pages else "=") * len(module)
        pages[name] = pages.get(name, "") + (
            f"{module}\n{rule}\n\n.. automodule:: {module}\n   :members:\n   :undoc-members:\n\n"
        )
    return pages


def _public_modules() -> list[str]:
    return sorted(
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
        for path in PACKAGE.rglob("*.py")
        if re.search(r"^__all__ = ", path.read_text(encoding="utf-8"), re.MULTILINE)
    )
