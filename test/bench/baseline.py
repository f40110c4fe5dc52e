"""The peer: Mardia's skewness of a numeric CSV with pandas and NumPy, and no p-value. Usage: baseline.py FILE"""
import sys

import numpy
import pandas

ROWS_AT_ONCE = 4096  # keeps each product in the processor's cache

data = pandas.read_csv(sys.argv[1]).to_numpy()
size, width = data.shape
offsets = data - data.mean(axis=0)
variances, axes = numpy.linalg.eigh(offsets.T @ offsets / size)
sphered = offsets @ (axes * variances**-0.5 @ axes.T)
sums = numpy.zeros((width,) * 3)
for first in range(0, size, ROWS_AT_ONCE):
    rows = sphered[first : first + ROWS_AT_ONCE]
    for column in range(width):
        sums[column] += (rows * rows[:, column, None]).T @ rows
print(numpy.square(sums / size).sum())
