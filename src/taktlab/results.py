"""What every result can do."""

from abc import ABC, abstractmethod
from html import escape

import pandas as pd

from taktlab.files import FilePath, as_path, write_files
from taktlab.tables.writing import grid, to_csv, to_xlsx


class Result(ABC):
    """A solver's answer. As a cell's last line it shows a headline over its table."""

    @abstractmethod
    def to_frame(self) -> pd.DataFrame:
        """The result as a table."""

    def to_csv(self, path: FilePath, *, overwrite: bool = True) -> None:
        """Write the table as CSV. A name that a spreadsheet would run gets an apostrophe."""
        file = as_path(path)
        write_files({file: to_csv(grid(self), file.suffix)}, overwrite)

    def to_excel(self, path: FilePath, *, overwrite: bool = True) -> None:
        """Write an xlsx workbook, with the table on one sheet and the headline on another."""
        sheets = {"result": grid(self), "summary": [["summary"], [self._headline()]]}
        write_files({as_path(path): to_xlsx(sheets)}, overwrite)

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
