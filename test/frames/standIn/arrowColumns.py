"""Stands in for pandas columns that pyarrow holds, since Debian has no pyarrow.

They have its names for types, and lack what it lacks: codes for a struct, and any picking of rows from a view type.
"""
import numpy as np
import pandas as pd


def arrow_column(arrow_type, cells):
    class Dtype(pd.api.extensions.ExtensionDtype):
        name, type, na_value = arrow_type + "[pyarrow]", object, pd.NA
        construct_array_type = classmethod(lambda cls: Cells)

    class Cells(pd.api.extensions.ExtensionArray):
        dtype = Dtype()

        def __init__(self, cells):
            self.cells = list(cells)

        def __len__(self):
            return len(self.cells)

        def __getitem__(self, rows):
            if isinstance(rows, (int, np.integer)):
                return pd.NA if self.cells[rows] is None else self.cells[rows]
            if isinstance(rows, slice) and rows.step in (None, 1):
                return Cells(self.cells[rows])
            return self.take(np.arange(len(self))[rows])

        def take(self, rows, **_):
            if "_view" in arrow_type:
                raise NotImplementedError("Function 'array_take' has no kernel matching input types")
            return Cells(self.cells[row] for row in rows)

        def factorize(self, **_):
            raise NotImplementedError("Function 'dictionary_encode' has no kernel matching input types")

        def isna(self):
            return np.array([cell is None for cell in self.cells])

        def copy(self):
            return Cells(self.cells)

    return Cells(cells)
