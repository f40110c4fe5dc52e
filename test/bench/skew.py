"""The peer on wide files: each column's skewness with pandas. Usage: skew.py FILE"""
import sys

import pandas

print(pandas.read_csv(sys.argv[1]).skew().to_frame().T.to_json(orient="records", double_precision=15))
