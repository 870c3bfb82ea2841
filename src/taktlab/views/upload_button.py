"""A button that reads the user's own tables."""

from collections.abc import Callable
from html import escape
from inspect import signature
from typing import Any

from ipywidgets import HTML, FileUpload, VBox

from taktlab.errors import InputError, all_of
from taktlab.views.panel import explain
from taktlab.words import listing

PROMPT = "Upload one workbook, or all of your CSV files at once. Nothing is read yet."
_ALERT = (
    "white-space:pre-wrap; overflow-wrap:anywhere; max-height:24em; overflow-y:auto; margin:0; "
    "padding:0.6em 1em; border:2px solid #d55e00; background:#fff3ec; color:#1a1a1a"
)


def upload(reader: Callable[..., object], **options: Any) -> "Upload":
    """A button that gives the chosen files to a `reader`, such as `assembly.read`.

    What was read is the widget's `value`, which is None until then and after an error.
    """
    try:
        signature(reader).bind(None, **options)
    except (TypeError, ValueError) as error:
        raise InputError(f"upload needs a reader, such as assembly.read: {error}.") from None
    return Upload(reader, options)


class Upload(VBox):  # type: ignore[misc]
    """`caption` says what was read, and `message` is the error on show, or an empty string."""

    def __init__(self, reader: Callable[..., object], options: dict[str, Any]) -> None:
        self._reader, self._options = reader, options
        self.value: Any = None
        self.caption, self.message = PROMPT, ""
        self._button = FileUpload(multiple=True, description="Upload", layout={"width": "11em"})
        self._report = HTML(f"<p>{PROMPT}</p>")
        self._button.observe(self._read, "value")
        super().__init__([self._button, self._report])
        self.add_class("taktlab-upload").add_class("mathjax_ignore")

    def __repr__(self) -> str:
        return f"<Upload button. {self.caption}>"

    def _read(self, _: object) -> None:
        files = {file["name"]: bytes(file["content"]) for file in self._button.value}
        if not files:
            return
        self.value, self.message = None, ""
        try:
            self.value = self._reader(files, **self._options)
            self.caption = f"Read {listing(files, most=12)}: {_summary(self.value)}."
            shown = _preview(self.value)
        except Exception as error:  # Jupyter would hide it
            problems = getattr(error, "problems", ())
            self.message = str(all_of(problems, shown=5000)) if problems else explain(error)
            self.caption = f"Could not read {listing(files, most=12)}."
            shown = f'<p role="alert" style="{_ALERT}">{escape(self.message)}</p>'
        words = f'<p class="taktlab-caption">{escape(self.caption)}</p>'
        self._report.value = f'<div style="line-height:1.4">{words}{shown}</div>'


def _summary(value: object) -> str:
    if isinstance(value, list):
        return f"a list of {len(value):,}"
    return repr(value).partition("\n")[0].removeprefix("<").removesuffix(">")


def _preview(value: Any) -> str:
    if not hasattr(value, "to_frame") or (frame := value.to_frame()).empty:
        return ""
    table = frame.to_html(max_rows=10, max_cols=12, border=0)
    return f'<div class="jp-RenderedHTMLCommon" style="width:fit-content">{table}</div>'
