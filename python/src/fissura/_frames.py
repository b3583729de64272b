"""Reads a frame's VTK pieces, and merges them into one mesh."""

import itertools
import zlib
from collections.abc import Sequence
from typing import Any
from xml.etree import ElementTree

import meshio
import numpy as np
import pandas as pd
from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]

_TYPES = {"Float64": "<f8", "Float32": "<f4", "Int32": "<i4", "UInt8": "u1"}
_CELL_TYPES = {3: "triangle", 4: "tetra"}


def merge(files: Sequence[bytes]) -> meshio.Mesh:
    """The mesh that these .vtu files are the pieces of."""
    pieces = [piece for piece in map(_piece, files) if len(piece["Cells"]["types"])]
    points, point_data, cell_data = (
        {name: np.concatenate([piece[section][name] for piece in pieces]) for name in pieces[0][section]}
        for section in ("Points", "PointData", "CellData")
    )
    sizes = [len(piece["Points"]["points"]) for piece in pieces]
    corners = int(pieces[0]["Cells"]["offsets"][0])
    starts = np.cumsum([0, *sizes[:-1]])
    nodes = np.concatenate([piece["Cells"]["connectivity"] + at for piece, at in zip(pieces, starts, strict=True)])
    kept, renumbered = _shared_nodes([points["points"], *point_data.values()], sizes)
    return meshio.Mesh(
        points["points"][kept],
        [(_CELL_TYPES[corners], renumbered[nodes].reshape(-1, corners))],
        point_data={name: values[kept] for name, values in point_data.items()},
        cell_data={name: [values] for name, values in cell_data.items()},
    )


def _shared_nodes(columns: list[NDArray[Any]], sizes: list[int]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first copy of each node, and the new number of every copy.

    The faces of a slit share their positions. So copies must also agree in every field, and lie in different pieces.
    """
    rows = pd.DataFrame(np.column_stack(columns))
    state = rows.groupby(list(rows.columns), sort=False, dropna=False).ngroup()
    twin = state.groupby([state, np.repeat(np.arange(len(sizes)), sizes)]).cumcount()
    key = twin.to_numpy() * len(rows) + state.to_numpy()
    _, kept, renumbered = np.unique(key, return_index=True, return_inverse=True)
    return kept, renumbered


def _piece(content: bytes) -> dict[str, Arrays]:
    """The arrays of each section of the file.

    The reader of meshio 5.3 is not used, since it confuses arrays of raw appended data at some offsets.
    """
    head, _, rest = content.partition(b"<AppendedData")
    data = memoryview(rest)[rest.index(b"_") + 1 :]
    sections = ElementTree.fromstring(head + b"</VTKFile>").findall("UnstructuredGrid/Piece/*")
    return {section.tag: {array.attrib["Name"]: _array(array, data) for array in section} for section in sections}


def _array(element: ElementTree.Element, data: memoryview) -> NDArray[Any]:
    data = data[int(element.attrib["offset"]) :]
    # The header has the number of blocks, two plain sizes, and then each block's compressed size.
    header = np.frombuffer(data, "<u8", 3 + int.from_bytes(data[:8], "little")).tolist()
    ends = np.cumsum([8 * len(header), *header[3:]]).tolist()
    plain = b"".join(zlib.decompress(data[start:end]) for start, end in itertools.pairwise(ends))
    values = np.frombuffer(plain, _TYPES[element.attrib["type"]])
    components = int(element.attrib["NumberOfComponents"])
    return values if components == 1 else values.reshape(-1, components)
