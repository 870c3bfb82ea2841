"""Sphinx's settings. build.py gives it the pages."""

import re
from typing import Any

from sphinx.application import Sphinx

project = html_title = "taktlab"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.githubpages", "sphinx.ext.viewcode"]

# Markdown as JupyterLab and GitHub read it.
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
smartquotes = False
highlight_language = "text"

nb_execution_mode = "off"
nb_merge_streams = True
nb_render_text_lexer = "none"
nb_code_prompt_show = "Make your prediction, then show the output"
nb_code_prompt_hide = "Hide the output"

mathjax_path = "mathjax/tex-chtml.js"
mathjax3_config = {"options": {"enableMenu": False}}  # the menu would fetch more from elsewhere

add_module_names = False
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
default_role = "literal"
maximum_signature_line_length = 88
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_theme_options = {
    "light_css_variables": dict.fromkeys(
        ["color-brand-primary", "color-brand-content", "color-brand-visited"], "#00639c"
    ),
    "dark_css_variables": dict.fromkeys(
        ["color-brand-primary", "color-brand-content", "color-brand-visited"], "#56b4e9"
    ),
}
pygments_style, pygments_dark_style = "a11y-light", "github-dark"
html_static_path = ["static"]
html_favicon = "static/icon.svg"
html_css_files = ["players.css", "book.css"]
html_js_files = ["players.js", "book.js"]
html_copy_source = html_show_copyright = html_show_sphinx = False


def as_typed(_app: Sphinx, _kind: str, _name: str, _thing: Any, _options: Any, lines: Any) -> None:
    """Our docstrings are plain text with `code`, so |x|, 2 * n and name_ are not markup."""
    pattern = r"(`[^`]*`)|[|*\\]|_\b"
    escaped = re.sub(pattern, lambda found: found[1] or f"\\{found[0]}", "\n".join(lines))
    lines[:] = escaped.split("\n")


def source_of(_app: Sphinx, module: str, name: str) -> str | None:
    """A source page can link back to one module only, and `design` is shown under two."""
    return module if name == "design_problem" else None


def setup(app: Sphinx) -> None:
    app.connect("viewcode-follow-imported", source_of)
    app.connect("autodoc-process-docstring", as_typed)
