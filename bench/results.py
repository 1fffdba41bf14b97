"""`write FOLDER` makes the plots of three runs, encoded as GEOS does it. `read RUN...` has VTK read them."""
import glob
import os
import sys

import numpy
import vtk
from vtk.util.numpy_support import numpy_to_vtk

EDGE = 126
STEPS = 3
FIELDS = {"pressure": 1, "temperature": 1, "mass": 1, "saturation": 2}


def slab(low, high):
    """The cells between two heights, and the centre of each."""
    image = vtk.vtkImageData()
    image.SetExtent(0, EDGE, 0, EDGE, low, high)
    cells = vtk.vtkAppendFilter()
    cells.AddInputData(image)
    cells.Update()
    z, y, x = numpy.mgrid[low:high, :EDGE, :EDGE].reshape(3, -1) + 0.5
    return cells.GetOutput(), numpy.stack([x, y, z], axis=1)


def add(grid, name, values):
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    grid.GetCellData().AddArray(array)


def write_series(path, folder, steps):
    sets = "".join(f'<DataSet timestep="{n}" file="{folder}/{n % STEPS}.vtm"/>' for n in range(steps))
    with open(path, "w") as file:
        file.write(f'<VTKFile type="Collection"><Collection>{sets}</Collection></VTKFile>')


def write_run(folder, ranks, shift):
    os.makedirs(f"{folder}/plot")
    for rank in range(ranks):
        grid, centers = slab(EDGE * rank // ranks, EDGE * (rank + 1) // ranks)
        add(grid, "elementCenter", centers)
        add(grid, "ghostRank", numpy.full(len(centers), -2, dtype="int32"))
        for step in range(STEPS):
            wave = numpy.sin(centers @ [0.011, 0.017, 0.023] + step) + shift
            for scale, (name, components) in enumerate(FIELDS.items(), 1):
                add(grid, name, numpy.outer(wave, numpy.arange(components) + scale))
            writer = vtk.vtkXMLUnstructuredGridWriter()
            writer.SetDataModeToBinary()
            writer.SetCompressionLevel(1)
            writer.SetInputData(grid)
            writer.SetFileName(f"{folder}/plot/{step}_{rank}.vtu")
            writer.Write()
    for step in range(STEPS):
        sets = "".join(f'<DataSet name="rank_{n}" file="{step}_{n}.vtu"/>' for n in range(ranks))
        blocks = f'<vtkMultiBlockDataSet><Block name="rock">{sets}</Block></vtkMultiBlockDataSet>'
        with open(f"{folder}/plot/{step}.vtm", "w") as file:
            file.write(f'<VTKFile type="vtkMultiBlockDataSet" version="1.0">{blocks}</VTKFile>')
    write_series(f"{folder}/plot.pvd", "plot", STEPS)
    write_series(f"{folder}.pvd", f"{os.path.basename(folder)}/plot", 4 * STEPS)


if sys.argv[1] == "write":
    for name, ranks, shift in [("base", 1, 0), ("same-order", 1, 0.01), ("four-ranks", 4, 0.01)]:
        write_run(f"{sys.argv[2]}/{name}", ranks, shift)
else:
    for run in sys.argv[2:]:
        for path in glob.glob(f"{run}/plot/*.vtu"):
            reader = vtk.vtkXMLUnstructuredGridReader()
            reader.SetFileName(path)
            reader.Update()
