"""What VTK reads from a mesh file, with its readers set as GEOS sets them."""
import json
import os
import subprocess
import sys

from vtkmodules import vtkIOLegacy, vtkIOXML
from vtkmodules.util.numpy_support import vtk_to_numpy

READERS = {'.vtu': vtkIOXML.vtkXMLUnstructuredGridReader, '.pvtu': vtkIOXML.vtkXMLPUnstructuredGridReader, '.vtk': vtkIOLegacy.vtkUnstructuredGridReader}


def values_of(array):
    return [value if abs(value) < float('inf') else None for value in vtk_to_numpy(array).astype(float).ravel().tolist()]


def contents_of(grid):
    def fields(data):
        arrays = [data.GetArray(index) for index in range(data.GetNumberOfArrays())]
        return {array.GetName(): values_of(array) for array in arrays if array}

    return {
        'points': values_of(grid.GetPoints().GetData()),
        'types': values_of(grid.GetCellTypesArray()),
        'offsets': values_of(grid.GetCells().GetOffsetsArray())[1:],
        'connectivity': values_of(grid.GetCells().GetConnectivityArray()),
        'cellData': fields(grid.GetCellData()),
        'pointData': fields(grid.GetPointData()),
    }


class VtkProcess:
    """VTK reads in a process of its own: some files crash it, and what it leaves unread must not hold the writer's values."""

    def __init__(self):
        self.process = None

    def read(self, path):
        """None if VTK gives no mesh."""
        self.process = self.process or subprocess.Popen(
            [sys.executable, '-B', __file__], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        print(path, file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            self.process = None
        return json.loads(answer or 'null')

    def restart(self):
        if self.process:
            self.process.communicate()
        self.process = None


VTK = VtkProcess()

if __name__ == '__main__':
    for line in sys.stdin:
        reader = READERS[os.path.splitext(line.strip())[1]]()
        reader.SetFileName(line.strip())
        reader.Update()
        try:
            print(json.dumps(contents_of(reader.GetOutput())), flush=True)
        except (AttributeError, ValueError):
            print('null', flush=True)
