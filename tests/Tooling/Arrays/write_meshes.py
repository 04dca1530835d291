"""Writes the field of write_grids.py on meshes, as XDMF and Exodus II, each to CASE/N/out."""
import contextlib
import os
from collections.abc import Iterator

import h5py
import meshio
import netCDF4
import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk

TIMES = [0.0, 0.3, 0.7, 0.9]


def field(points: np.ndarray, n: int, t: float = 0.7) -> np.ndarray:
    x, y = points[..., 0], points[..., 1]
    return np.exp(-t) * np.sin(2 * x + 1) * np.cos(3 * y) + x + 3 / n**2


@contextlib.contextmanager
def folder(name: str, n: int) -> Iterator[None]:
    os.makedirs(f"{name}/{n}")
    with contextlib.chdir(f"{name}/{n}"):
        yield


def item(values: np.ndarray) -> str:
    values = np.asarray(values)
    return f'<DataItem Dimensions="{" ".join(map(str, values.shape))}">{" ".join(map(repr, values.ravel().tolist()))}</DataItem>'


def xdmf(name: str, n: int, body: str, head: str = "") -> None:
    with folder(name, n), open("out", "w") as f:
        f.write(f'<?xml version="1.0"?>{head}\n<Xdmf Version="2.0"><Domain>\n{body}\n</Domain></Xdmf>\n')


def by_meshio(n: int, points: np.ndarray, quads: np.ndarray) -> None:
    half = len(quads) // 2
    triangles = np.vstack([quads[half:, :3], quads[half:, [0, 2, 3]]])
    cells = [("quad", quads[:half]), ("triangle", triangles), ("line", quads[:2, :2])]
    u = field(points, n)
    on_cells = [field(points[nodes].mean(axis=1), n) for _, nodes in cells]
    mesh = meshio.Mesh(points, cells, {"u": u, "v": np.column_stack([u, points[:, 1]])}, {"c": on_cells})
    for storage in ("XML", "HDF", "Binary"):
        with folder(f"meshio_{storage}", n):
            meshio.write("out", mesh, "xdmf", data_format=storage)
    with folder("meshio_series", n), meshio.xdmf.TimeSeriesWriter("out") as series:
        series.write_points_cells(points, cells[:2])
        for t in TIMES:
            series.write_data(t, point_data={"u": field(points, n, t)})


def by_hand(n: int, x: np.ndarray, y: np.ndarray, grid: np.ndarray) -> None:
    """Structured grids, which solvers write with their own print statements."""
    def topology(kind: str, rows: int = len(y)) -> str:
        return f'<Topology TopologyType="{kind}" Dimensions="{"1 " * (kind[0] == "3")}{rows} {len(x)}"/>'

    def nodal(values: np.ndarray) -> str:
        return f'<Attribute Name="u">{item(values)}</Attribute>'

    centres = (grid[1:, 1:] + grid[:-1, :-1]) / 2
    data = nodal(field(grid, n)) + f'<Attribute Name="c" Center="Cell">{item(field(centres, n))}</Attribute>'
    axes = f'<Geometry GeometryType="VXVY">{item(x)}{item(y)}</Geometry>'
    frame = f'<Geometry GeometryType="ORIGIN_DXDYDZ">{item([0, y[0], x[0]])}{item([1, y[1] - y[0], x[1] - x[0]])}</Geometry>'
    listed = f'<Geometry GeometryType="X_Y">{item(grid[..., 0])}{item(grid[..., 1])}</Geometry>'
    xdmf("rectilinear", n, f'<Grid>{topology("2DRectMesh")}{axes}{data}</Grid>')
    xdmf("corectilinear", n, f'<Grid>{topology("3DCoRectMesh")}{frame}{data}</Grid>')
    xdmf("curvilinear", n, f'<Grid>{topology("2DSMesh")}{listed}{data}</Grid>')

    def piece(rows: slice, t: float) -> str:
        geometry = f'<Geometry GeometryType="VXVY">{item(x)}{item(y[rows])}</Geometry>'
        return f'<Grid>{topology("2DRectMesh", len(y[rows]))}{geometry}{nodal(field(grid[rows], n, t))}</Grid>'

    steps = "".join(
        f'<Grid GridType="Collection"><Time Value="{t}"/>{piece(slice(n + 1), t)}{piece(slice(n, None), t)}</Grid>'
        for t in TIMES)
    xdmf("pieces", n, f'<Grid GridType="Collection" CollectionType="Temporal">{steps}</Grid>')

    whole = f'<DataItem Dimensions="4 {len(y)} {len(x)} 2" Format="HDF">&heavy;:/all</DataItem>'
    steps = "".join(
        '<Grid><Topology Reference="/Xdmf/Domain/Topology[1]"/><Geometry Reference="XML">/Xdmf/Domain/Geometry</Geometry>'
        f'<Attribute Name="u"><DataItem ItemType="HyperSlab" Dimensions="{len(y)} {len(x)}">'
        f"{item([[step, 0, 0, 1], [1, 2, 1, 1], [1, len(y), len(x), 1]])}{whole}</DataItem></Attribute></Grid>"
        for step in range(4))
    times = f'<Time TimeType="List">{item(TIMES)}</Time>'
    series = f'<Grid GridType="Collection" CollectionType="Temporal">{times}{steps}</Grid>'
    xdmf("hyperslabs", n, topology("2DRectMesh") + axes + series, '<!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" [<!ENTITY heavy "all.h5">]>')
    with h5py.File(f"hyperslabs/{n}/all.h5", "w") as f:
        f.create_dataset("all", (4, 2 * len(y), len(x), 2), "f8")[:, ::2, :, 1] = [field(grid, n, t) for t in TIMES]


def array(name: str, values: np.ndarray) -> vtk.vtkDataArray:
    result = numpy_to_vtk(np.ascontiguousarray(values, float), deep=True)
    result.SetName(name)
    return result


def by_exodus(points: np.ndarray, kind: int, cells: np.ndarray, u: np.ndarray, c: np.ndarray) -> None:
    """Through VTK, which calls the Exodus library, and puts the nodes in its order."""
    grid = vtk.vtkUnstructuredGrid()
    grid.SetPoints(vtk.vtkPoints())
    grid.GetPoints().SetData(array("points", points))
    for cell in cells:
        grid.InsertNextCell(kind, len(cell), cell.tolist())
    grid.GetPointData().AddArray(array("u", u))
    grid.GetCellData().AddArray(array("c", c))
    blocks = numpy_to_vtk((1 + 2 * np.arange(len(cells)) // len(cells)).astype("i4"), deep=True)
    blocks.SetName("ObjectId")
    grid.GetCellData().AddArray(blocks)
    writer = vtk.vtkExodusIIWriter()
    writer.SetFileName("out")
    writer.SetStoreDoubles(1)
    writer.SetInputData(grid)
    writer.Write()


def series_in_exodus(n: int, points: np.ndarray, quads: np.ndarray) -> None:
    """The layout of the Exodus manual, in classic NetCDF, with several times and a global variable."""
    with folder("exodus_series", n), netCDF4.Dataset("out", "w", format="NETCDF3_64BIT_OFFSET") as f:
        sizes = dict(time_step=None, num_nodes=len(points), num_dim=2, num_el_in_blk1=len(quads), num_nod_per_el1=4)
        for name, size in {**sizes, "len_name": 33, "num_nod_var": 2, "num_glo_var": 2}.items():
            f.createDimension(name, size)
        f.createVariable("time_whole", "f8", ("time_step",))[:] = TIMES
        f.createVariable("coord", "f8", ("num_dim", "num_nodes"))[:] = points[:, :2].T
        f.createVariable("connect1", "i4", ("num_el_in_blk1", "num_nod_per_el1"))[:] = quads + 1
        f["connect1"].elem_type = "QUAD4"
        for kind, names in dict(nod=["p", "u"], glo=["energy", "mass"]).items():
            letters = netCDF4.stringtochar(np.array(names, "S33"))
            f.createVariable(f"name_{kind}_var", "S1", (f"num_{kind}_var", "len_name"))[:] = letters
        values = [[points[:, 0], field(points, n, t)] for t in TIMES]
        f.createVariable("vals_nod_var", "f8", ("time_step", "num_nod_var", "num_nodes"))[:] = values
        f.createVariable("vals_glo_var", "f8", ("time_step", "num_glo_var"))[:] = [[t, 1.7] for t in TIMES]


def in_order_of_exodus(points: np.ndarray, u: np.ndarray) -> None:
    """VTK writes no hexahedron of 27 nodes, but its reader shows how it would renumber one, and that is undone here."""
    def write(nodes: np.ndarray) -> None:
        meshio.write("out", meshio.Mesh(points, [("hexahedron27", nodes[None])], {"u": u}), "exodus")

    write(np.arange(27))
    reader = vtk.vtkExodusIIReader()
    reader.SetFileName("out")
    reader.Update()
    cell = reader.GetOutput().GetBlock(0).GetBlock(0).GetCell(0)
    read = [np.linalg.norm(points - cell.GetPoints().GetPoint(i), axis=1).argmin() for i in range(27)]
    assert read != sorted(read)
    write(np.argsort(read))


def quadratic_cells() -> None:
    """One sheared cell of each kind, with a quadratic that only the right order of nodes reproduces."""
    kinds = dict(triangle6=22, quad8=23, quad9=28, tetra10=24, hexahedron20=25, hexahedron27=29, wedge15=26)
    for name, kind in kinds.items():
        cell = vtk.vtkGenericCell()
        cell.SetCellType(kind)
        count = cell.GetNumberOfPoints()
        places = np.array(cell.GetParametricCoords()[: 3 * count]).reshape(-1, 3)
        points = places @ np.array([[1.3, 0.2, 0], [0.1, 0.8, 0], [0.3, -0.2, 1.7]])
        u = points[:, 0] * points[:, 1] + points[:, 2] ** 2 - 0.3 * points[:, 0] + 0.25
        nodes = np.arange(count)[None]
        with folder(f"exodus_{name}", 1):
            if name == "quad9":
                meshio.write("out", meshio.Mesh(points, [(name, nodes)], {"u": u}), "exodus")
            elif name == "hexahedron27":
                in_order_of_exodus(points, u)
            else:
                by_exodus(points, kind, nodes, u, np.zeros(1))
        for form in ("xdmf", "exodus") if name != "wedge15" else ():
            with folder(f"meshio_{form}_{name}", 1):
                meshio.write("out", meshio.Mesh(points, [(name, nodes)], {"u": u}), form)


for n in (4, 8, 16):
    x, y = np.linspace(0.2, 1.2, n + 1), np.linspace(-0.5, 1.0, 2 * n + 1)
    grid = np.stack([*np.meshgrid(x, y), np.zeros((len(y), len(x)))], axis=-1)
    index = np.arange(len(x) * len(y)).reshape(len(y), len(x))
    quads = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], axis=-1).reshape(-1, 4)
    points = grid.reshape(-1, 3)
    by_meshio(n, points, quads)
    by_hand(n, x, y, grid)
    series_in_exodus(n, points, quads)
    with folder("exodus", n):
        by_exodus(points, vtk.VTK_QUAD, quads, field(points, n), field(points[quads].mean(axis=1), n))
quadratic_cells()
