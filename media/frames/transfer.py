"""Answers one request about the user's data frames. src/frames/wire.ts describes the requests and the answers.

It runs in a namespace of its own, keeps nothing, and imports no data library that the user has not imported.
"""
import array
import ast
import base64
import datetime
import decimal
import json
import numbers
import random
import re
import sys
import zlib

NAN = float("nan")
EXACT_WHOLE = 2**53
STAMPED_ROWS = 16
STAMPED_COLUMNS = 100
# By NumPy's letter for a type. Objects are judged by their values.
KINDS = dict(i="number", u="number", f="number", m="duration", M="date", b="text", U="text", S="other", c="other", V="other")


class Problem(Exception):
    """Its arguments are one of the problems of wire.ts, and a detail."""


def is_a(value, module, *names):
    return module in sys.modules and issubclass(type(value), tuple(getattr(sys.modules[module], name) for name in names))


def kind_of_objects(values):
    types = set(map(type, values)) - {type(None)}

    def only(*classes):
        return all(issubclass(each, classes) for each in types)

    if types <= {bool, str}:
        return "text"
    if only(datetime.timedelta):
        return "duration"
    if only(numbers.Real, decimal.Decimal):
        return "number"
    if only(datetime.date, datetime.time):
        return "date"
    nested = any(hasattr(each, "__len__") and not issubclass(each, str) for each in types)
    return "other" if nested or complex in types else "text"


def little_endian(typecode, values):
    packed = array.array(typecode, values)
    if sys.byteorder == "big":
        packed.byteswap()
    return packed.tobytes()


class Column:
    """`rows` is a slice or a list of positions. Subclasses give `take`: Python values, with None where one is missing."""

    def __init__(self, values):
        self.values = values

    def numbers(self, rows):
        """The doubles as bytes, and whether whole numbers may have lost digits."""
        values = [each.total_seconds() if isinstance(each, datetime.timedelta) else each for each in self.take(rows)]
        rounded = any(isinstance(each, int) and abs(each) > EXACT_WHOLE for each in values)
        return little_endian("d", [NAN if each is None else float(each) for each in values]), rounded

    def texts(self, rows):
        """The codes as bytes, and their levels."""
        levels = {}
        codes = [-1 if each is None else levels.setdefault(str(each), len(levels)) for each in self.take(rows)]
        return little_endian("i", codes), list(levels)

    def doubles(self, converted):
        rounded = self.values.dtype.kind in "iu" and bool((abs(converted) >= EXACT_WHOLE).any())
        return converted.astype("<f8").tobytes(), rounded


class NumpyColumn(Column):
    def kind(self):
        if self.values.ndim > 1:
            return "other"
        return KINDS.get(self.values.dtype.kind) or kind_of_objects(self.take(slice(None)))

    def take(self, rows):
        part = self.values[rows]
        if part.dtype.kind == "M":
            return [None if text == "NaT" else text for text in part.astype(str).tolist()]
        return [None if isinstance(each, float) and each != each else each for each in part.tolist()]

    def numbers(self, rows):
        numpy, part = sys.modules["numpy"], self.values[rows]
        if part.dtype.kind == "O":
            return super().numbers(rows)
        if part.dtype.kind == "m":
            part = part / numpy.timedelta64(1, "s")
        return self.doubles(numpy.ma.filled(part.astype("float64"), NAN))


class PandasColumn(Column):
    def kind(self):
        name = str(self.values.dtype)
        if re.match(r"(category|str|string|interval)\b", name):
            return "text"
        if name.startswith("period"):
            return "date"
        return KINDS.get(self.values.dtype.kind) or kind_of_objects(self.values.dropna().tolist())

    def take(self, rows):
        part = self.values.iloc[rows]
        return [None if missing else each for each, missing in zip(part.tolist(), part.isna().tolist())]

    def numbers(self, rows):
        part = self.values.iloc[rows]
        if part.dtype.kind not in "iufm":
            return super().numbers(rows)
        if part.dtype.kind == "m":
            part = part / sys.modules["pandas"].Timedelta(1, "s")
        return self.doubles(part.to_numpy(dtype="float64", na_value=NAN))

    def texts(self, rows):
        codes, levels = self.values.iloc[rows].factorize()
        if self.values.dtype.kind == "M":
            levels = levels.astype(str)
        return codes.astype("<i4").tobytes(), [str(each) for each in levels.tolist()]


class ArrowViewColumn(Column):
    """A pandas column with one of pyarrow's view types in it. pyarrow cannot pick rows from those, except one at a time."""

    def kind(self):
        return "text" if str(self.values.dtype).startswith("string_view") else kind_of_objects(self.take(slice(None)))

    def take(self, rows):
        cells, missing = self.values.array, self.values.dtype.na_value
        positions = range(len(cells))[rows] if isinstance(rows, slice) else rows
        return [None if each is missing else each for each in map(cells.__getitem__, positions)]


def pandas_column(series):
    return ArrowViewColumn(series) if re.search(r"(string|binary|list)_view", str(series.dtype)) else PandasColumn(series)


class PolarsColumn(Column):
    def kind(self):
        dtype = self.values.dtype
        if dtype.is_numeric():
            return "number"
        return "other" if dtype.is_nested() else kind_of_objects(self.values.drop_nulls().head(1000).to_list())

    def take(self, rows):
        return (self.values[rows] if isinstance(rows, slice) else self.values.gather(rows)).to_list()


class Positions(Column):
    """The index of a frame that has none."""

    def kind(self):
        return "number"

    def take(self, rows):
        return list(self.values[rows]) if isinstance(rows, slice) else rows


class Frame:
    """Any supported value, as the levels of an index and the columns proper."""

    def __init__(self, value):
        self.index_names = [None]
        self.level = lambda i: Positions(range(len(value)))
        if is_a(value, "pandas", "DataFrame", "Series"):
            self.of_pandas(value)
        elif is_a(value, "polars", "DataFrame", "Series"):
            self.library, self.single = "polars", is_a(value, "polars", "Series")
            self.names = [value.name or None] if self.single else value.columns
            self.proper = lambda i: PolarsColumn(value if self.single else value.to_series(i))
        elif is_a(value, "numpy", "ndarray"):
            self.of_numpy(value)
        else:
            raise Problem("type", type(value).__name__)
        self.rows = len(value)

    def of_pandas(self, value):
        self.library, self.single = "pandas", value.ndim == 1
        self.names = [value.name] if self.single else list(value.columns)
        self.index_names = list(value.index.names)
        self.level = lambda i: pandas_column(value.index.get_level_values(i).to_series())
        self.proper = lambda i: pandas_column(value if self.single else value.iloc[:, i])

    def of_numpy(self, value):
        fields = value.dtype.names
        if value.ndim != 1 and (value.ndim != 2 or fields):
            raise Problem("type", "%d-dimensional array" % value.ndim)
        if is_a(value, "numpy", "matrix"):
            value = value.A
        self.library, self.single = "numpy", value.ndim == 1 and not fields
        self.names = list(fields) if fields else [None] * (1 if self.single else value.shape[1])
        self.proper = lambda i: NumpyColumn(value[fields[i]] if fields else value if self.single else value[:, i])

    def column(self, i):
        """Counts the levels of the index first, and then the columns proper."""
        levels = len(self.index_names)
        return self.level(i) if i < levels else self.proper(i - levels)

    def stamp(self):
        """Differs if the shape, the names or a spread of the cells have changed."""
        width = len(self.index_names) + len(self.names)
        rows = slice(0, self.rows, self.rows // STAMPED_ROWS + 1)
        cells = [self.column(i).take(rows) for i in range(0, width, width // STAMPED_COLUMNS + 1)]
        plain = [[each for each in column if isinstance(each, (int, float, str))] for column in cells]
        return str(zlib.crc32(ascii((self.rows, self.names, plain)).encode()))


def resolve(name, namespace):
    """Follows a name such as self.tables['a'], by attributes and literal keys alone. Nothing in it is evaluated."""

    def follow(node):
        if isinstance(node, ast.Name):
            return namespace[node.id]
        if isinstance(node, ast.Attribute):
            return getattr(follow(node.value), node.attr)
        if isinstance(node, ast.Subscript):
            # Before Python 3.9 the key is wrapped.
            key = node.slice.value if type(node.slice).__name__ == "Index" else node.slice
            return follow(node.value)[ast.literal_eval(key)]
        raise ValueError(name)

    if name in namespace:
        return namespace[name]
    try:
        return follow(ast.parse(name, mode="eval").body)
    except (LookupError, AttributeError):
        raise Problem("gone", "") from None
    except (SyntaxError, ValueError):
        raise Problem("name", "") from None


def listing(namespace):
    found = []
    for name, value in list(namespace.items()):
        # IPython keeps earlier outputs under _, __ and _1.
        if not isinstance(name, str) or (name.startswith("_") and not name.strip("_0123456789")):
            continue
        try:
            frame = Frame(value)
        except Problem:
            continue
        found.append(dict(variable=name, type=type(value).__name__, rows=frame.rows, columns=len(frame.names)))
    return dict(frames=found)


def name_text(name):
    if isinstance(name, tuple):
        return " ".join(str(part) for part in name if part != "")
    return None if name is None else str(name)


def header(frame):
    columns = []
    for i, name in enumerate(frame.index_names + frame.names):
        column = frame.column(i)
        about = dict(name=name_text(name), byName=isinstance(name, str), index=i < len(frame.index_names))
        columns.append(dict(about, kind=column.kind(), type=str(getattr(column.values, "dtype", ""))))
    return dict(library=frame.library, single=frame.single, rows=frame.rows, columns=columns, stamp=frame.stamp())


def piece_of(column, numeric, rows, longest):
    if numeric:
        data, rounded = column.numbers(rows)
        return dict(levels=[], altered=rounded), data
    data, levels = column.texts(rows)
    return dict(levels=[text[:longest] for text in levels], altered=any(len(text) > longest for text in levels)), data


def chunk(frame, request):
    if frame.stamp() != request["stamp"]:
        raise Problem("changed", "")
    total = request["sample"] or frame.rows
    picked = sorted(random.Random(request["seed"]).sample(range(frame.rows), total)) if total < frame.rows else None
    pieces, parts, start, room = [], [], request["start"], request["bytes"]
    for i, numeric in zip(request["columns"], request["numeric"]):
        count = min(total - start, request["bytes"] // 8)
        while True:
            rows = slice(start, start + count)
            piece, data = piece_of(frame.column(i), numeric, picked[rows] if picked else rows, request["longest"])
            size = len(data) + sum(map(len, piece["levels"]))
            if size <= request["bytes"] or count == 1:
                break
            count //= 2
        pieces.append(dict(piece, count=count))
        parts.append(data)
        room -= size
        if room <= 0 or start + count < total:
            break
        start = 0
    return dict(pieces=pieces), b"".join(parts)


def answer(request_base64, namespace):
    request, data = json.loads(base64.b64decode(request_base64)), b""
    try:
        if request["ask"] == "list":
            said = listing(namespace)
        else:
            frame = Frame(resolve(request["variable"], namespace))
            said, data = (header(frame), b"") if request["ask"] == "header" else chunk(frame, request)
    except Problem as problem:
        said = dict(problem=problem.args[0], detail=problem.args[1])
    except Exception as error:
        said = dict(problem="error", detail="%s: %s" % (type(error).__name__, error))
    return (base64.b64encode(json.dumps(said).encode()) + b"." + base64.b64encode(data)).decode()
