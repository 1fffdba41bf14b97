"""write FILE LAYERS CHANGED: a mesh of 125 × 125 × LAYERS hexahedra with two fields.  read FILE...: reads each."""
import sys

import numpy
import vtk
from vtk.util.numpy_support import numpy_to_vtk


def write(path, layers, changed):
    source = vtk.vtkCellTypeSource()
    source.SetCellType(vtk.VTK_HEXAHEDRON)
    source.SetBlocksDimensions(125, 125, int(layers))
    source.Update()
    grid = source.GetOutput()
    grid.GetPointData().Initialize()
    random = numpy.random.default_rng(1)
    for name, components in [('PERM', 3), ('PORO', 1)]:
        values = random.random((grid.GetNumberOfCells(), components))
        if name == 'PERM' and changed == '1':
            values[::1000] *= 2
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        grid.GetCellData().AddArray(array)
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(path)
    writer.Write()


def read(*paths):
    for path in paths:
        reader = vtk.vtkXMLUnstructuredGridReader()
        reader.SetFileName(path)
        reader.Update()


{'write': write, 'read': read}[sys.argv[1]](*sys.argv[2:])
