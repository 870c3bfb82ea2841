"""What all the course's widgets share: a screen, errors that show, and a still picture."""

from collections.abc import Callable
from typing import Any

from IPython.display import display
from ipywidgets import Button, VBox, Widget
from PIL import Image

from taktlab.errors import InputError
from taktlab.views.picture import captioned, still
from taktlab.views.screen import Screen


class Panel(VBox):  # type: ignore[misc]
    """Rows of controls over a screen. A subclass gives its still, and a telling repr."""

    def __init__(self, *controls: Widget) -> None:
        self._screen = Screen()
        super().__init__([*controls, self._screen.box])
        self.add_class("taktlab-player")

    @property
    def caption(self) -> str:
        """The picture in words."""
        return self._screen.caption

    @property
    def message(self) -> str:
        """The error on show, or an empty string."""
        return self._screen.message

    def _still(self) -> tuple[Image.Image, str]:
        """The picture and caption for pages on which the widget is not live."""
        raise NotImplementedError

    def _complaint(self) -> str:
        """What is still wrong, however the latest action went."""
        return ""

    def _attempt(self, action: Callable[[], None]) -> bool:
        """Jupyter hides a callback's errors, so show them in the widget, and carry on."""
        try:
            with self._screen.working():
                action()
        except Exception as error:
            self._screen.tell(explain(error))
            return False
        self._screen.tell(self._complaint())
        return True

    def _button(self, name: str, icon: str, action: Callable[[], None]) -> Button:
        button = Button(description=name, icon=icon)
        button.on_click(lambda _: self._attempt(action))
        return button

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The live widget for front ends that can run it, and a still picture for the others."""
        return {**self._live(), **self._still_output()[0]}

    def _ipython_display_(self) -> None:
        # Two outputs, because a reopened notebook shows an error in place of a dead widget's
        # picture. The style sheet hides the second for as long as the widget lives.
        display(self._live(), raw=True)
        data, metadata = self._still_output()
        display(data, metadata=metadata, raw=True)

    def _live(self) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(), "text/plain": repr(self)}

    def _still_output(self) -> tuple[dict[str, Any], dict[str, Any]]:
        image, caption = self._still()
        return still(captioned(image, caption), caption)


def explain(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    return f"{type(error).__name__}: {error}".removesuffix(": ")
