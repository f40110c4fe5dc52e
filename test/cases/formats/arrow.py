"""Writes the files that come from pyarrow. Run it in this folder."""
import datetime as dt
from decimal import Decimal

import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as parquet

# Long enough for LZ4 to copy from one block into the next.
rows = range(20000)
long = pa.table({"x": [(i * i % 101) / 4 for i in rows], "g": pa.array([f"g{i % 3}" for i in rows]).dictionary_encode()})
for codec in ("lz4", "zstd"):
    feather.write_feather(long, f"{codec}.feather", compression=codec, chunksize=15000)

waits = [dt.timedelta(seconds=1.5), None, dt.timedelta(days=2)]
columns = [
    ("double", pa.array([3.2, None, float("inf")])),
    ("float", pa.array([3.2, 1, None], pa.float32())),
    ("price", pa.array([Decimal("12.34"), Decimal("-0.05"), None])),
    ("big", pa.array([2**53 + 1, -5, None])),
    ("word", pa.array(["Total", "ü", None], pa.string_view())),
    ("runs", pa.RunEndEncodedArray.from_arrays([2, 3], [7, 9])),
    ("flag", pa.array([True, False, None])),
    ("day", pa.array([dt.date(1969, 12, 30), None, None])),
    ("zoned", pa.array([1706697000000001, None, None], pa.timestamp("us", "Europe/Paris"))),
    ("length", pa.array([dt.time(0, 9, 40), dt.time(0, 1), dt.time(0, 2)])),
    ("wait", pa.array(waits, pa.duration("ms"))),
    ("point", pa.array([{"x": 0.5}, None, {"x": 1.5}])),
    ("list", pa.array([[1, 2], None, [5]])),
    ("map", pa.array([[("a", 1)], [], None], pa.map_(pa.string(), pa.int8()))),
    ("double", pa.array([7.5, 8.5, 9.5])),
]
types = pa.table([values for _, values in columns], names=[name for name, _ in columns])
with pa.ipc.new_stream("types.arrows", types.schema) as stream:
    stream.write_table(types)

durations = {unit: pa.array(waits, pa.duration(unit)) for unit in ("ms", "us", "ns")}
parquet.write_table(pa.table({**durations, "count": [1, 2, 7]}), "durations.parquet")
