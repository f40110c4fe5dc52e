"""The peer: Mardia's skewness of a numeric CSV with pandas and NumPy, and no p-value. Usage: baseline.py FILE"""
import sys

import numpy
import pandas

CACHED_CELLS = 40_000


def slabs(columns):
    """A few rows at a time, so that the products stay in the processor's cache."""
    return numpy.array_split(columns, max(1, columns.size // CACHED_CELLS), axis=1)


def mardia(columns):
    """The measure is the same for every square root of the covariance, so Cholesky's will do."""
    count = columns.shape[1]
    columns -= columns.mean(axis=1, keepdims=True)
    whiten = numpy.linalg.inv(numpy.linalg.cholesky(columns @ columns.T / count))
    cube = sum(
        numpy.stack([(white * one) @ white.T for one in white])
        for white in (whiten @ slab for slab in slabs(columns))
    )
    return numpy.vdot(cube, cube) / count**2


print(mardia(pandas.read_csv(sys.argv[1]).to_numpy(dtype=float).T))
