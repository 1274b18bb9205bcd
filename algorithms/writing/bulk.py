"""Fills an empty table of a GeoPackage with batches of rows, several times as fast as GDAL."""

import math
import sqlite3
import struct
from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from .vectors import ROWS_AT_ONCE, Batch

# A geometry starts with these: little-endian, with no envelope or with one of x and y.
MAGIC, BARE, WITH_ENVELOPE = b"GP\0", 1, 3
# An entry in a node of SQLite's R-tree.
ENTRY = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
ROOT = 1
# In one statement. Older SQLite takes no more.
MOST_VALUES = 999


def fill(path: Path, batches: Iterable[Batch]) -> None:
    """Insert the batches. The file must have one table, which starts with key and geometry."""
    with closing(sqlite3.connect(path)) as database, database:
        # The file is a new one that nothing else knows of yet.
        database.execute("PRAGMA synchronous = OFF")
        table, column, system = database.execute(
            "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns"
        ).fetchone()
        # These keep the index and the count, row by row and with functions that only GDAL has.
        triggers = database.execute(
            "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?", [table]
        ).fetchall()
        for name, _ in triggers:
            database.execute(f"DROP TRIGGER {_quoted(name)}")
        inserted = [_insert(database, table, system, each) for each in batches]
        boxes = np.vstack([np.zeros((0, 4)), *inserted])
        if len(boxes):
            _index(database, f"rtree_{table}_{column}", boxes)
            extent = [*boxes[:, ::2].min(axis=0).tolist(), *boxes[:, 1::2].max(axis=0).tolist()]
            database.execute(
                "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?", extent
            )
            database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [len(boxes)])
        for _, definition in triggers:
            database.execute(definition)


def _insert(database: sqlite3.Connection, table: str, system: int, batch: Batch) -> np.ndarray:
    """Insert a batch, and return each row's box as (min x, max x, min y, max y)."""
    is_line = batch.vertices.ndim == 3
    corners = batch.vertices[..., :2] if is_line else batch.vertices[:, None]
    boxes = np.stack([corners.min(axis=1), corners.max(axis=1)], axis=2).reshape(-1, 4)
    head = MAGIC + struct.pack("<Bi", WITH_ENVELOPE if is_line else BARE, system)
    envelopes = [boxes.astype("<f8").view(np.uint8)] if is_line else []
    heads = np.tile(np.frombuffer(head, np.uint8), (len(boxes), 1))
    shapes = np.hstack([heads, *envelopes, batch.well_known_binary()])
    columns = shapes.view(f"V{shapes.shape[1]}").ravel().tolist(), *batch.columns
    _add_rows(database, _quoted(table), columns, key="NULL, ")
    return boxes


def _index(database: sqlite3.Connection, tree: str, boxes: np.ndarray) -> None:
    """Packs the R-tree from its leaves up, as GDAL does from 3.8. SQLite would add row by row."""
    nodes, parents, rows = (_quoted(f"{tree}_{each}") for each in ("node", "parent", "rowid"))
    entries = np.zeros(len(boxes), ENTRY)
    outward = np.array([-np.inf, np.inf, -np.inf, np.inf], np.float32)
    entries["id"] = np.arange(len(boxes)) + 1
    entries["box"] = np.nextafter(np.float32(boxes), outward)
    (size,) = database.execute(f"SELECT length(data) FROM {nodes}").fetchone()  # nosec B608
    try:
        database.execute(f"DELETE FROM {nodes}")  # nosec B608
    except sqlite3.OperationalError:
        # Apple's SQLite guards the tree's own tables.
        each_row = zip(entries["id"].tolist(), *entries["box"].T.tolist(), strict=True)
        database.executemany(f"INSERT INTO {_quoted(tree)} VALUES (?, ?, ?, ?, ?)", each_row)  # nosec B608
        return
    most, depth, free = (size - 4) // ENTRY.itemsize, 0, ROOT + 1
    while True:
        entries, starts = _in_tiles(entries, most), np.arange(0, len(entries), most)
        is_root, owned = len(starts) == 1, parents if depth else rows
        numbers = np.arange(len(starts)) + (ROOT if is_root else free)
        for number, some in zip(numbers.tolist(), np.split(entries, starts[1:]), strict=True):
            node = struct.pack(">HH", depth * is_root, len(some)) + some.tobytes()
            row = number, node.ljust(size, b"\0")
            database.execute(f"INSERT INTO {nodes} VALUES (?, ?)", row)  # nosec B608
        order = np.argsort(entries["id"])
        for start in range(0, len(order), ROWS_AT_ONCE):
            some = order[start : start + ROWS_AT_ONCE]
            columns = entries["id"][some].tolist(), numbers[some // most].tolist()
            _add_rows(database, owned, columns)
        if is_root:
            return
        held, entries = entries["box"].astype(np.float32), np.zeros(len(starts), ENTRY)
        entries["id"] = numbers
        entries["box"][:, ::2] = np.minimum.reduceat(held[:, ::2], starts)
        entries["box"][:, 1::2] = np.maximum.reduceat(held[:, 1::2], starts)
        depth, free = depth + 1, free + len(starts)


def _add_rows(
    database: sqlite3.Connection, table: str, columns: Sequence[list[Any]], key: str = ""
) -> None:
    """Insert many rows in each statement, which halves the time. `table` is already quoted."""
    width, row = len(columns), f"({key}{', '.join('?' * len(columns))})"
    values: list[Any] = [None] * (width * len(columns[0]))
    for place, column in enumerate(columns):
        values[place::width] = column
    most = max(MOST_VALUES // width, 1) * width
    for start in range(0, len(values), most):
        some = values[start : start + most]
        rows = ", ".join([row] * (len(some) // width))
        database.execute(f"INSERT INTO {table} VALUES {rows}", some)  # nosec B608


def _in_tiles(entries: np.ndarray, most: int) -> np.ndarray:
    """Sort entries into strips by x and then by y, so that each run of `most` is compact."""
    x, y = (entries["box"][:, side : side + 2].sum(axis=1, dtype=float) for side in (0, 2))
    strips = np.argsort(np.argsort(x)) // (most * math.ceil(math.sqrt(len(entries) / most)))
    return entries[np.lexsort((y, strips))]


def _quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))
