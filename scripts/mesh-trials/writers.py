"""Small meshes, as VTK, meshio, gmsh and a script with numpy.savetxt write them."""
import functools
import io
import os
import subprocess
import tempfile
import warnings

import meshio
import numpy
from vtkmodules import vtkCommonCore, vtkCommonDataModel, vtkIOLegacy, vtkIOParallelXML, vtkIOXML
from vtkmodules.util.numpy_support import numpy_to_vtk

from vtk_reading import VTK, contents_of

SHAPES = {'hexahedron': (12, range(8)), 'tetra': (10, [0, 1, 3, 4]), 'pyramid': (14, range(5))}
CUBE = numpy.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]])
LEGACY_TYPES = {'float64': 'double', 'float32': 'float', 'int64': 'vtktypeint64', 'int32': 'int', 'uint8': 'unsigned_char'}
warnings.simplefilter('ignore')
meshio.vtu._vtu.warn = meshio.vtk._vtk_42.warn = meshio.vtk._vtk_51.warn = lambda *_: None


class Row:
    """Cells of one shape in a row. Every number can be written exactly in a few digits."""

    def __init__(self, chance):
        count, self.shape = chance.randint(2, 5), chance.choice(list(SHAPES))
        self.type, corners = SHAPES[self.shape]
        self.points = numpy.vstack([CUBE + [cell, 0, 0] for cell in range(count)]).astype(chance.choice(['float64', 'float32'])) * 2.5
        self.cells = numpy.array([[8 * cell + corner for corner in corners] for cell in range(count)])

        def field(length, kind, width=1):
            values = [[chance.randint(1, 200) / (8 if kind.startswith('f') else 1) for _ in range(width)] for _ in range(length)]
            return numpy.array(values, kind).squeeze()

        self.cell_data = {
            'attribute': field(count, chance.choice(['int32', 'int64', 'uint8'])),
            'perm': field(count, chance.choice(['float64', 'float32']), chance.choice([1, 3])),
        }
        self.point_data = {'top': field(len(self.points), 'int64')} if chance.random() < 0.5 else {}

    def grid(self):
        grid, points = vtkCommonDataModel.vtkUnstructuredGrid(), vtkCommonCore.vtkPoints()
        points.SetData(numpy_to_vtk(self.points, deep=True))
        grid.SetPoints(points)
        for cell in self.cells.tolist():
            grid.InsertNextCell(self.type, len(cell), cell)
        for data, fields in [(grid.GetCellData(), self.cell_data), (grid.GetPointData(), self.point_data)]:
            for name, values in fields.items():
                array = numpy_to_vtk(values, deep=True)
                array.SetName(name)
                data.AddArray(array)
        return grid


def with_vtk(chance, row, stem):
    extension, writer, settings = chance.choice([
        ('.vtu', vtkIOXML.vtkXMLUnstructuredGridWriter, ['SetDataModeToAscii']),
        ('.vtu', vtkIOXML.vtkXMLUnstructuredGridWriter, ['SetDataModeToBinary']),
        ('.vtu', vtkIOXML.vtkXMLUnstructuredGridWriter, ['EncodeAppendedDataOff', 'SetCompressorTypeToNone']),
        ('.pvtu', vtkIOParallelXML.vtkXMLPUnstructuredGridWriter, ['SetDataModeToAscii']),
        ('.vtk', vtkIOLegacy.vtkUnstructuredGridWriter, []),
        ('.vtk', vtkIOLegacy.vtkUnstructuredGridWriter, ['SetFileTypeToBinary']),
    ])
    writer = writer()
    writer.SetFileName(stem + extension)
    writer.SetInputData(row.grid())
    for setting in settings:
        getattr(writer, setting)()
    writer.Write()
    return stem + extension


def with_meshio(chance, row, stem):
    mesh = meshio.Mesh(row.points, [(row.shape, row.cells)], dict(row.point_data), {name: [values] for name, values in row.cell_data.items()})
    is_binary, version = chance.random() < 0.4, chance.choice([None, '4.2', '5.1'])
    if version:
        meshio.vtk.write(stem + '.vtk', mesh, binary=is_binary, fmt_version=version)
        return stem + '.vtk'
    meshio.vtu.write(stem + '.vtu', mesh, binary=is_binary)
    return stem + '.vtu'


def with_savetxt(chance, row, stem):
    def text(values):
        out = io.StringIO()
        is_careless = values.dtype.kind == 'f' or chance.random() < 0.08
        numpy.savetxt(out, values, chance.choice(['%.18e', '%g', '%f']) if is_careless else '%d', ',' if chance.random() < 0.03 else ' ')
        return out.getvalue()

    def xml(fields):
        return ''.join(
            f'<DataArray type="{values.dtype.name.title().replace("Ui", "UI")}" Name="{name}" NumberOfComponents="{values[0].size}" format="ascii">\n{text(values)}</DataArray>\n'
            for name, values in fields.items())

    def legacy(fields):
        return f'FIELD all {len(fields)}\n' + ''.join(
            f'{name} {values[0].size} {len(values)} {LEGACY_TYPES[values.dtype.name]}\n{text(values)}' for name, values in fields.items())

    count, width = row.cells.shape
    types = numpy.full(count, row.type, 'uint8')
    if chance.random() < 0.5:
        cells = {'connectivity': row.cells.ravel(), 'offsets': width * numpy.arange(1, count + 1), 'types': types}
        path, content = stem + '.vtu', (
            f'<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1">\n<UnstructuredGrid>\n'
            f'<Piece NumberOfPoints="{len(row.points)}" NumberOfCells="{count}">\n<Points>\n{xml({"Points": row.points})}</Points>\n'
            f'<Cells>\n{xml(cells)}</Cells>\n<CellData>\n{xml(row.cell_data)}</CellData>\n<PointData>\n{xml(row.point_data)}</PointData>\n'
            '</Piece>\n</UnstructuredGrid>\n</VTKFile>\n')
    else:
        regions = row.cell_data['attribute']
        path, content = stem + '.vtk', (
            f'# vtk DataFile Version 3.0\nrow\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {len(row.points)} {LEGACY_TYPES[row.points.dtype.name]}\n{text(row.points)}'
            f'CELLS {count} {count * (width + 1)}\n{text(numpy.insert(row.cells, 0, width, 1))}CELL_TYPES {count}\n{text(types)}'
            f'CELL_DATA {count}\nSCALARS attribute {LEGACY_TYPES[regions.dtype.name]} 1\nLOOKUP_TABLE default\n{text(regions)}{legacy({"perm": row.cell_data["perm"]})}'
            + (f'POINT_DATA {len(row.points)}\n{legacy(row.point_data)}' if row.point_data else ''))
    with open(path, 'w') as file:
        file.write(content)
    return path


@functools.cache
def from_gmsh(size, is_binary):
    with tempfile.TemporaryDirectory() as folder:
        with open(os.path.join(folder, 'box.geo'), 'w') as file:
            file.write(f'SetFactory("OpenCASCADE"); Box(1) = {{0, 0, 0, {size}, 1, 1}}; Physical Volume(7) = {{1}}; Physical Surface(3) = {{1}}; MeshSize{{:}} = 2;\n')
        subprocess.run(['gmsh', '-3', 'box.geo', '-o', 'box.vtk'] + ['-bin'] * is_binary, cwd=folder, check=True, capture_output=True)
        with open(os.path.join(folder, 'box.vtk'), 'rb') as file:
            return file.read(), VTK.read(file.name)


def write_some_mesh(chance, folder):
    """Returns the writer's name, the file, and what it is meant to hold."""
    stem = os.path.join(folder, 'mesh')
    if chance.random() < 0.1:
        content, meant = from_gmsh(chance.randint(1, 3), chance.random() < 0.3)
        with open(stem + '.vtk', 'wb') as file:
            file.write(content)
        return 'gmsh', stem + '.vtk', meant
    row, writer = Row(chance), chance.choice([with_vtk, with_meshio, with_savetxt])
    return writer.__name__, writer(chance, row, stem), contents_of(row.grid())
