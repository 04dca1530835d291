"""Writes u = 1 + x + 2y + 3z in the formats of NumPy and meshio, into the working folder."""

import itertools

import meshio
import numpy as np


def field(points: np.ndarray) -> np.ndarray:
    return 1 + points @ np.array([1.0, 2.0, 3.0])


def write_numpy() -> None:
    x = np.linspace(0, 1, 5)
    table = np.column_stack([x, 1 + x])
    np.save("tall.npy", table)
    np.save("wide.npy", np.array([x, 1 + x]))
    np.save("fortran.npy", np.asfortranarray(table))
    np.save("big-endian.npy", table.astype(">f4"))
    np.save("records.npy", np.rec.fromarrays([x, 1 + x, np.arange(5, dtype="i2")], names="x,u,i"))
    np.savez_compressed("archive.npz", x=x, u=1 + x, t=0.1)
    np.save("grid.npy", np.asfortranarray(np.arange(-6, 18).reshape(2, 3, 4)))
    np.save("pickled.npy", np.array([{}, None]))


def write_vtk() -> None:
    """The unit cube, and the unit square with one boundary edge, each cut into cells of several kinds."""
    points = np.array([corner[::-1] for corner in itertools.product([0.0, 1.0], repeat=3)] + [(0.5, 0.5, 0.5)])
    faces = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4]]
    shapes = {
        "square": [("line", [[0, 1]]), ("triangle", [[0, 1, 3], [0, 3, 2]])],
        "quad": [("quad", [[0, 1, 3, 2]])],
        "hexahedron": [("hexahedron", [[0, 1, 3, 2, 4, 5, 7, 6]])],
        "wedges": [("wedge", [[0, 1, 3, 4, 5, 7], [0, 3, 2, 4, 7, 6]])],
        "mixed": [("pyramid", [[*face, 8] for face in faces]), ("tetra", [[1, 5, 7, 8], [1, 7, 3, 8]])],
    }
    for name, cells in shapes.items():
        numbers = [np.arange(len(block), dtype=float) for _, block in cells]
        mesh = meshio.Mesh(points, cells, point_data={"u": field(points), "v": 2 * points}, cell_data={"c": numbers})
        meshio.vtu.write(f"{name}-zlib.vtu", mesh)
    meshio.vtu.write("mixed-ascii.vtu", mesh, binary=False)
    meshio.vtu.write("mixed-base64.vtu", mesh, compression=None)
    meshio.vtu.write("mixed-long.vtu", mesh, header_type="UInt64")
    for version, binary in itertools.product(["4.2", "5.1"], [False, True]):
        meshio.vtk.write(f"mixed-{version}-{binary}.vtk", mesh, fmt_version=version, binary=binary)


write_numpy()
write_vtk()
