"""Reads a run's fields.pvd with VTK's own reader."""
import math
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from types import SimpleNamespace

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkFiltersCore import vtkCutter
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader


def series(folder):
    """The (time, file) of each frame."""
    index = ElementTree.parse(Path(folder) / "fields.pvd")
    return [(float(entry.get("timestep")), Path(folder) / entry.get("file")) for entry in index.iter("DataSet")]


def last(folder):
    return Frame(series(folder)[-1][1])


def section(frame: "Frame", z: float) -> SimpleNamespace:
    """The triangles in which a plane of constant z cuts a 3D frame, with their damage."""
    plane = vtkPlane()
    plane.SetOrigin(0, 0, z)
    plane.SetNormal(0, 0, 1)
    cutter = vtkCutter()
    cutter.SetCutFunction(plane)
    cutter.SetInputData(frame.grid)
    cutter.Update()
    cut = cutter.GetOutput()
    return SimpleNamespace(points=vtk_to_numpy(cut.GetPoints().GetData()),
                           cells=vtk_to_numpy(cut.GetPolys().GetConnectivityArray()).reshape(-1, 3),
                           data={"damage": vtk_to_numpy(cut.GetPointData().GetArray("damage"))})


class Frame:
    """One frame as NumPy arrays: points, cells, and the point and cell data by name."""

    def __init__(self, file):
        errors = []
        reader = vtkXMLPUnstructuredGridReader()
        for event in ("ErrorEvent", "WarningEvent"):
            reader.AddObserver(event, lambda _, name: errors.append(name))
        reader.SetFileName(str(file))
        reader.Update()
        grid = reader.GetOutput()
        if errors or grid.GetNumberOfCells() == 0:
            raise ValueError(f"VTK cannot read {file}")
        self.points = vtk_to_numpy(grid.GetPoints().GetData())
        self.grid = grid
        self.cells = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(grid.GetNumberOfCells(), -1)
        self.data = {
            data.GetArrayName(k): vtk_to_numpy(data.GetArray(k))
            for data in (grid.GetPointData(), grid.GetCellData())
            for k in range(data.GetNumberOfArrays())
        }

    def signed_measures(self):
        """Each cell's area or volume, which is negative if its corners are listed the wrong way round."""
        dimension = self.cells.shape[1] - 1
        corners = self.points[self.cells][:, :, :dimension]
        return numpy.linalg.det(corners[:, 1:] - corners[:, :1]) / math.factorial(dimension)
