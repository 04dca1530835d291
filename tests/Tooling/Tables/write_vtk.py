"""Has the VTK library write u = 1 + x + 2y + 3z in each dataset type and encoding, into the working folder.

A name is `CASE.ENCODING.EXTENSION`. Every mesh fills a box of 1.5 x 0.8 x 0.5, or a face of it, and VTK works out
where its points and cell centres are.
"""

from collections.abc import Callable

import numpy as np
from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import vtkFiltersCore as filters
from vtkmodules import vtkIOXML as xml
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter, vtkImageDataToPointSet
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkIOLegacy import vtkDataSetWriter

EXTENT = (2, 8, -1, 3, 4, 6)
ENCODINGS: dict[str, list[str]] = {
    "ascii": ["SetDataModeToAscii"],
    "inline": ["SetDataModeToBinary", "SetCompressorTypeToNone"],
    "inline-zlib": ["SetDataModeToBinary", "SetHeaderTypeToUInt64"],
    "appended": ["SetCompressorTypeToNone", "SetByteOrderToBigEndian"],
    "appended-zlib": [],
    "raw": ["EncodeAppendedDataOff", "SetCompressorTypeToNone", "SetHeaderTypeToUInt64"],
    "raw-zlib": ["EncodeAppendedDataOff", "SetByteOrderToBigEndian"],
}


def add(data: model.vtkFieldData, name: str, values: np.ndarray) -> core.vtkDataArray:
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    data.AddArray(array)
    return array


def with_fields(mesh: model.vtkDataSet, shift: float = 0) -> model.vtkDataSet:
    points = np.array([mesh.GetPoint(i) for i in range(mesh.GetNumberOfPoints())])
    corners = [model.vtkGenericCell() for _ in range(mesh.GetNumberOfCells())]
    for i, cell in enumerate(corners):
        mesh.GetCell(i, cell)
    centres = np.array([np.mean([points[cell.GetPointId(k)] for k in range(cell.GetNumberOfPoints())], 0) for cell in corners])
    add(mesh.GetPointData(), "u", shift + 1 + points @ [1, 2, 3])
    add(mesh.GetCellData(), "c", shift + 1 + centres @ [1, 2, 3])
    return mesh


def image(extent: tuple[int, ...] = EXTENT, direction: tuple[float, ...] = (1, 0, 0, 0, 1, 0, 0, 0, 1)) -> model.vtkImageData:
    mesh = model.vtkImageData()
    mesh.SetExtent(extent)
    mesh.SetOrigin(0.3, -0.7, 1.1)
    mesh.SetSpacing(0.25, 0.2, 0.25)
    mesh.SetDirectionMatrix(direction)
    return mesh


def rectilinear() -> model.vtkRectilinearGrid:
    mesh = model.vtkRectilinearGrid()
    mesh.SetExtent(3, 6, 1, 3, -2, -1)
    mesh.SetXCoordinates(numpy_to_vtk(np.array([2.0, 1.1, 0.7, 0.5]), deep=True))
    mesh.SetYCoordinates(numpy_to_vtk(np.array([0.1, 0.3, 0.9]), deep=True))
    mesh.SetZCoordinates(numpy_to_vtk(np.array([-1.0, -0.5]), deep=True))
    return mesh


def through(stage: Callable, mesh: model.vtkDataSet) -> model.vtkDataSet:
    algorithm = stage()
    algorithm.SetInputData(mesh)
    algorithm.Update()
    return algorithm.GetOutput()


def polygons(corners: list[tuple[float, float]], cells: list[list[int]]) -> model.vtkPolyData:
    mesh = model.vtkPolyData()
    mesh.SetPoints(core.vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(np.array([(x, 0.4, z) for x, z in corners]), deep=True))
    mesh.Allocate()
    mesh.InsertNextCell(model.VTK_LINE, 2, [0, 1])
    for cell in cells:
        mesh.InsertNextCell(model.VTK_POLYGON, len(cell), cell)
    return mesh


def xml_writer(mesh: model.vtkDataSet, case: str, encoding: str) -> xml.vtkXMLWriter:
    writer = xml.vtkXMLDataObjectWriter.NewWriter(mesh.GetDataObjectType())
    writer.SetFileName(f"{case}.{encoding}.{writer.GetDefaultFileExtension()}")
    writer.SetInputData(mesh)
    writer.SetBlockSize(64)
    for setting in ENCODINGS.get(encoding, [f"SetCompressorTypeTo{encoding}"]):
        getattr(writer, setting)()
    return writer


def write_xml(case: str, mesh: model.vtkDataSet) -> None:
    for encoding in ENCODINGS:
        xml_writer(mesh, case, encoding).Write()


def write_legacy(case: str, mesh: model.vtkDataSet) -> None:
    for version in (42, 51):
        for kind, name in enumerate(("ascii", "binary"), 1):
            writer = vtkDataSetWriter()
            writer.SetFileName(f"{case}.{name}-{version}.vtk")
            writer.SetInputData(mesh)
            writer.SetFileType(kind)
            writer.SetFileVersion(version)
            writer.Write()


def write(case: str, mesh: model.vtkDataSet) -> None:
    write_xml(case, mesh)
    write_legacy(case, mesh)


def write_datasets() -> None:
    structured = through(vtkImageDataToPointSet, image())
    face = through(vtkDataSetSurfaceFilter, through(vtkImageDataToPointSet, image((*EXTENT[:4], 4, 4))))
    for case, mesh in {
        "solid-image": image(),
        "solid-rectilinear": rectilinear(),
        "solid-structured": structured,
        "solid-hexahedra": through(filters.vtkAppendFilter, structured),
        "solid-voxels": through(filters.vtkAppendFilter, image()),
        "solid-tetrahedra": through(vtkDataSetTriangleFilter, structured),
        "flat-polygons": face,
    }.items():
        write(case, with_fields(mesh))

    # The legacy format has no direction.
    write_xml("solid-quarter-turn", with_fields(image(direction=(0, -1, 0, 0, 0, 1, -1, 0, 0))))
    write_xml("solid-turned", with_fields(image(direction=(0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1))))
    write("strips", with_fields(through(filters.vtkStripper, through(filters.vtkTriangleFilter, face))))

    # A U and what fills it; and a dart and a triangle. Each pair makes a rectangle.
    u_shape = [(0, 0), (3, 0), (3, 2), (2, 2), (2, 1), (1, 1), (1, 2), (0, 2), (5, 0), (5, 2), (4.5, 0.5)]
    write("concave", with_fields(polygons(u_shape, [[3, 4, 5, 6, 7, 0, 1, 2], [6, 5, 4, 3], [1, 8, 9, 10], [1, 10, 9, 2]])))
    for compressor in ("LZ4", "LZMA"):
        xml_writer(with_fields(image()), "solid-compressed", compressor).Write()


def write_ghosts() -> None:
    """One more layer along x, with nonsense in it."""
    extent = (EXTENT[0], EXTENT[1] + 1, *EXTENT[2:])
    marks = {"duplicate": ("vtkGhostType", 1), "hidden": ("vtkGhostType", 32), "levels": ("vtkGhostLevels", 2)}
    for case in [*marks, "points"]:
        for kind, mesh in {"image": image(extent), "mesh": through(filters.vtkAppendFilter, image(extent))}.items():
            with_fields(mesh)
            outer_points, outer_cells = (np.arange(count) % each == each - 1 for count, each in ((120, 8), (56, 7)))
            vtk_to_numpy(mesh.GetPointData().GetArray("u"))[outer_points] = np.nan
            vtk_to_numpy(mesh.GetCellData().GetArray("c"))[outer_cells] = 1e30
            if case == "points":
                add(mesh.GetPointData(), "vtkGhostType", 2 * outer_points.astype("u1"))
            else:
                add(mesh.GetCellData(), marks[case][0], marks[case][1] * outer_cells.astype("u1"))
            write(f"solid-ghost-{case}-{kind}", mesh)


class Pieces(VTKPythonAlgorithmBase):
    """An image that gives whichever part of itself is asked for."""

    def __init__(self) -> None:
        super().__init__(nInputPorts=0, outputType="vtkImageData")

    def RequestInformation(self, request: core.vtkInformation, inputs: tuple, outputs: core.vtkInformationVector) -> int:
        information = outputs.GetInformationObject(0)
        information.Set(Pipeline.WHOLE_EXTENT(), EXTENT, 6)
        information.Set(self.CAN_PRODUCE_SUB_EXTENT(), 1)
        information.Set(model.vtkDataObject.ORIGIN(), image().GetOrigin(), 3)
        information.Set(model.vtkDataObject.SPACING(), image().GetSpacing(), 3)
        return 1

    def RequestData(self, request: core.vtkInformation, inputs: tuple, outputs: core.vtkInformationVector) -> int:
        extent = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_EXTENT())
        model.vtkImageData.GetData(outputs).ShallowCopy(with_fields(image(extent)))
        return 1


def write_pieces() -> None:
    for layers in (0, 1):
        for encoding in ENCODINGS:
            source = Pieces()
            writer = xml_writer(image(), f"solid-pieces-{layers}", encoding)
            writer.SetInputConnection(source.GetOutputPort())
            writer.SetNumberOfPieces(3)
            writer.SetGhostLevel(layers)
            writer.Write()

            # The same pieces with their points listed, which are matched by position.
            listed = vtkImageDataToPointSet()
            listed.SetInputConnection(source.GetOutputPort())
            writer = xml_writer(model.vtkStructuredGrid(), f"solid-pieces-{layers}", encoding)
            writer.SetInputConnection(listed.GetOutputPort())
            writer.SetNumberOfPieces(3)
            writer.SetGhostLevel(layers)
            writer.Write()


def write_times() -> None:
    """At t = 0.25, 0.5 and 0.75 the field is t more."""
    for kind, mesh in {"image": image(), "mesh": through(filters.vtkAppendFilter, image())}.items():
        for encoding in ENCODINGS:
            writer = xml_writer(with_fields(mesh), f"steps-{kind}", encoding)
            writer.SetNumberOfTimeSteps(3)
            writer.Start()
            for time in (0.25, 0.5, 0.75):
                with_fields(mesh, time)
                writer.WriteNextTime(time)
            writer.Stop()
    mesh = with_fields(image())
    add(mesh.GetFieldData(), "TimeValue", np.array([0.75]))
    write("timed", mesh)


def write_other_arrays() -> None:
    mesh = image()
    data, count = mesh.GetPointData(), mesh.GetNumberOfPoints()

    def listed(array: core.vtkAbstractArray, name: str, values: list) -> core.vtkAbstractArray:
        array.SetName(name)
        for i in range(count):
            array.InsertNextValue(values[i % len(values)])
        return array

    data.AddArray(listed(core.vtkStringArray(), "label", ["a b", "", "long" * 40]))
    data.AddArray(listed(core.vtkBitArray(), "mask", [0, 1, 1]))
    mesh.GetFieldData().AddArray(listed(core.vtkStringArray(), "remarks", ["POINT_DATA 1"]))
    for code in ("i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4"):
        add(data, code, np.arange(count).astype(code))
    named = add(data, "a vector", np.ones((count, 3)))
    named.SetComponentName(0, "first one")
    named.SetComponentName(2, "third")
    named.GetRange(-1)
    data.SetScalars(add(data, "colour", np.ones((count, 3), "u1")))
    data.SetNormals(add(data, "normal", np.ones((count, 3), "f4")))
    data.SetTCoords(add(data, "texture", np.ones((count, 2), "f4")))
    data.SetTensors(add(data, "stress", np.ones((count, 6))))
    data.SetGlobalIds(listed(core.vtkIdTypeArray(), "id", [7]))
    write_xml("solid-others", with_fields(mesh))

    # VTK's XML writer cannot write these.
    data.SetPedigreeIds(listed(core.vtkStringArray(), "pedigree", ["p"]))
    data.AddArray(listed(core.vtkVariantArray(), "any", [core.vtkVariant(1), core.vtkVariant("a b")]))
    data.SetAttribute(listed(core.vtkUnsignedCharArray(), "edge", [1]), data.EDGEFLAG)
    write_legacy("solid-others", mesh)


write_datasets()
write_ghosts()
write_pieces()
write_times()
write_other_arrays()
