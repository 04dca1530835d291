"""Has the VTK library write one cell of each type that holds polynomials, and meshes that are spread over several files.

A cell is TYPE-POINTS.straight.vtu, with a quadratic u, or TYPE-POINTS.curved.vtu, with a linear one. Both are in its space.
The meshes fill a box of 1.5 x 0.8 x 0.5, with u = 1 + x + 2y + 3z + t.
"""

import json
from pathlib import Path

import numpy as np
from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import vtkIOXML as xml
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkArrayCalculator
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkImagingCore import vtkImageChangeInformation, vtkRTAnalyticSource
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridWriter
from vtkmodules.vtkIOParallelXML import vtkXMLPImageDataWriter, vtkXMLPUnstructuredGridWriter

SHEAR = np.array([[1.3, 0.2, 0.1], [-0.3, 0.9, 0.25], [0.15, 0.1, 0.7]])
FIXED = {21: 3, 22: 6, 23: 8, 24: 10, 25: 20, 26: 15, 28: 9, 29: 27, 32: 18, 34: 7, 35: 4}
LAGRANGE = {68: [3, 6], 69: [6, 10, 15, 28, 36], 70: [9, 16, 25], 71: [10, 20, 35, 56, 84], 72: [27, 64], 73: [18, 40, 75]}


def named(values: np.ndarray) -> core.vtkDataArray:
    array = numpy_to_vtk(values, deep=True)
    array.SetName("u")
    return array


def listed(points: np.ndarray) -> model.vtkUnstructuredGrid:
    mesh = model.vtkUnstructuredGrid()
    mesh.SetPoints(core.vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    return mesh


def save(data: model.vtkDataObject, name: str, writer: object = None) -> None:
    writer = writer or xml.vtkXMLDataObjectWriter.NewWriter(data.GetDataObjectType())
    writer.SetFileName(name)
    writer.SetInputData(data)
    writer.Write()


def write_cell(kind: int, count: int) -> None:
    blank = listed(np.zeros((count, 3)))
    blank.InsertNextCell(kind, count, range(count))
    nodes = np.array(blank.GetCell(0).GetParametricCoords()).reshape(count, 3)
    if kind == model.VTK_CUBIC_LINE:
        nodes[:, 0] = (nodes[:, 0] + 1) / 2
    for name, bend in {"straight": 0, "curved": 0.15}.items():
        points = 0.4 + (nodes + bend * np.roll(nodes, 1, axis=1) ** 2) @ SHEAR
        x, y, z = points.T
        mesh = listed(points)
        mesh.InsertNextCell(kind, count, range(count))
        mesh.GetPointData().AddArray(named(1 + x + 2 * y + 3 * z + (0 if bend else x * y - z * z)))
        save(mesh, f"{kind}-{count}.{name}.vtu")


def source(time: float) -> vtkArrayCalculator:
    """Gives whichever part of the box is asked for."""
    whole, placed, field = vtkRTAnalyticSource(), vtkImageChangeInformation(), vtkArrayCalculator()
    whole.SetWholeExtent(0, 6, 0, 4, 0, 2)
    placed.SetInputConnection(whole.GetOutputPort())
    placed.SetOutputSpacing(0.25, 0.2, 0.25)
    field.SetInputConnection(placed.GetOutputPort())
    for axis, name in enumerate("xyz"):
        field.AddCoordinateScalarVariable(name, axis)
    field.SetFunction(f"1 + x + 2*y + 3*z + {time}")
    field.SetResultArrayName("u")
    return field


def piece(time: float, index: int, count: int) -> model.vtkUnstructuredGrid:
    field, cells = source(time), vtkAppendFilter()
    field.UpdatePiece(index, count, 0)
    cells.SetInputData(field.GetOutput())
    cells.Update()
    return cells.GetOutput()


def write_parallel() -> None:
    for layers in (0, 1):
        field, cells = source(0), vtkAppendFilter()
        cells.SetInputConnection(field.GetOutputPort())
        for writer, last in (vtkXMLPImageDataWriter(), field), (vtkXMLPUnstructuredGridWriter(), cells):
            writer.SetFileName(f"ranks-{layers}.{writer.GetDefaultFileExtension()}")
            writer.SetInputConnection(last.GetOutputPort())
            writer.SetNumberOfPieces(3)
            writer.SetEndPiece(2)
            writer.SetGhostLevel(layers)
            writer.Write()


def write_blocks() -> None:
    blocks, inner, surface = model.vtkMultiBlockDataSet(), model.vtkMultiBlockDataSet(), vtkDataSetSurfaceFilter()
    surface.SetInputData(piece(0, 0, 1))
    surface.Update()
    surface.GetOutput().GetPointData().RemoveArray("u")
    inner.SetBlock(0, piece(0, 1, 2))
    inner.SetBlock(2, surface.GetOutput())
    blocks.SetBlock(0, piece(0, 0, 2))
    blocks.SetBlock(1, inner)
    save(blocks, "blocks.vtm", xml.vtkXMLMultiBlockDataWriter())


def write_series() -> None:
    """The library has no writer for these two lists."""
    times = (0.25, 0.5, 0.75)
    entries = []
    for time in times:
        save(piece(time, 0, 1), f"whole-{time}.vtu")
        for part in range(2):
            save(piece(time, part, 2), f"part-{part}-{time}.vtu")
            entries.append(f'<DataSet timestep="{time}" part="{part}" file="part-{part}-{time}.vtu"/>')
    Path("series.pvd").write_text(f'<VTKFile type="Collection"><Collection>{"".join(entries)}</Collection></VTKFile>')
    files = [{"name": f"whole-{time}.vtu", "time": time} for time in times]
    Path("whole.vtu.series").write_text(json.dumps({"file-series-version": "1.0", "files": files}))


def write_polyhedra() -> None:
    """A prism on an L of area 3 and height 0.5, and a box in its notch, with a tetrahedron between them in the list."""
    outline = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2), (2, 2)]
    mesh = listed(np.array([(x, y, z) for z in (0, 0.5) for x, y in outline]))

    def add_prism(ring: list[int]) -> None:
        sides = [[a, b, b + 7, a + 7] for a, b in zip(ring, ring[1:] + ring[:1])]
        faces = [ring[::-1], [point + 7 for point in ring], *sides]
        stream = core.vtkIdList()
        for number in [len(faces), *(entry for face in faces for entry in (len(face), *face))]:
            stream.InsertNextId(number)
        mesh.InsertNextCell(model.VTK_POLYHEDRON, stream)

    add_prism([0, 1, 2, 3, 4, 5])
    mesh.InsertNextCell(model.VTK_TETRA, 4, [0, 1, 5, 7])
    add_prism([3, 2, 6, 4])
    mesh.GetCellData().AddArray(named(np.arange(3.0)))
    save(mesh, "polyhedra.vtu")
    save(mesh, "polyhedra.vtk", vtkUnstructuredGridWriter())


for cell_type, size in [*FIXED.items(), *((kind, count) for kind, counts in LAGRANGE.items() for count in counts)]:
    write_cell(cell_type, size)
write_parallel()
write_blocks()
write_series()
write_polyhedra()
