"""What every result can do."""

from abc import ABC, abstractmethod
from html import escape

import pandas as pd


class Result(ABC):
    """A solver's answer. As a cell's last line it shows a headline over its table."""

    @abstractmethod
    def to_frame(self) -> pd.DataFrame:
        """The result as a table."""

    @abstractmethod
    def _headline(self) -> str:
        """The result in one sentence."""

    def _shown(self) -> pd.DataFrame:
        """The table to display, where that differs from the one to compute with."""
        return self.to_frame()

    def __repr__(self) -> str:
        return f"{self._headline()}\n{self._shown().to_string(max_rows=24, max_cols=26)}"

    def _repr_html_(self) -> str:
        # The class keeps Jupyter from typesetting names that hold dollar signs.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p>{escape(self._headline())}</p>'
            f"{self._shown().to_html(max_rows=24, max_cols=26, border=0)}</div>"
        )
