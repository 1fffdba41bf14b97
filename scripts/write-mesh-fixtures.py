"""Writes __tests__/fixtures/meshes/ with VTK's own writers. It needs Debian's python3-vtk9.

Every file in a folder holds the same mesh as that folder's plain.vtu, by VTK's own account.
"""
import os
import shutil

import vtk

TOP = os.path.join(os.path.dirname(os.path.abspath(__file__)), '..', '__tests__', 'fixtures', 'meshes')
FORMS = {
    'ascii': ['SetDataModeToAscii'],
    'base64': ['SetDataModeToBinary', 'SetCompressorTypeToNone'],
    'base64-lzma-big': ['SetDataModeToBinary', 'SetCompressorTypeToLZMA', 'SetByteOrderToBigEndian'],
    'appended-zlib-64': ['SetHeaderTypeToUInt64'],
    'raw-lz4': ['EncodeAppendedDataOff', 'SetCompressorTypeToLZ4'],
    'raw-big-64': ['EncodeAppendedDataOff', 'SetCompressorTypeToNone', 'SetHeaderTypeToUInt64', 'SetByteOrderToBigEndian'],
}


def with_fields(source):
    """Fields that depend on position alone, so that pieces agree."""
    for name, formula in [('perm', 'x + 2 * y + 8 * z'), ('flow rate', 'x * iHat + z * jHat')]:
        field = vtk.vtkArrayCalculator()
        field.SetInputConnection(source.GetOutputPort())
        for axis, letter in enumerate('xyz'):
            field.AddCoordinateScalarVariable(letter, axis)
        field.SetFunction(formula)
        field.SetResultArrayName(name)
        source = field
    cells = vtk.vtkPointDataToCellData()
    cells.SetInputConnection(source.GetOutputPort())
    cells.PassPointDataOn()
    cells.Update()
    return cells


def write(writer, source, path, calls=()):
    writer.SetInputConnection(source.GetOutputPort())
    writer.SetFileName(path)
    for call in calls:
        getattr(writer, call)()
    writer.Write()


def through(kind, source):
    step = kind()
    step.SetInputConnection(source.GetOutputPort())
    return step


def start_folder(name, source):
    os.makedirs(os.path.join(TOP, name))
    os.chdir(os.path.join(TOP, name))
    write(vtk.vtkXMLUnstructuredGridWriter(), through(vtk.vtkAppendFilter, source), 'plain.vtu', FORMS['ascii'])


def family(name, kind, extension, source, forms):
    start_folder(name, source)
    for form in forms:
        writer = getattr(vtk, f'vtkXML{kind}Writer')()
        writer.SetBlockSize(256)
        write(writer, source, f'{form}.{extension}', FORMS[form])
    for version, mode in [(42, 'ASCII'), (42, 'Binary'), (51, 'ASCII'), (51, 'Binary')][:: 1 if kind == 'UnstructuredGrid' else 3]:
        writer = getattr(vtk, f"vtk{kind.replace('ImageData', 'StructuredPoints')}Writer")()
        writer.SetFileVersion(version)
        write(writer, source, f'legacy-{version}-{mode.lower()}.vtk', [f'SetFileTypeTo{mode}'])

    writer = getattr(vtk, f'vtkXMLP{kind}Writer')()
    writer.SetNumberOfPieces(4)
    writer.SetEndPiece(3)
    writer.SetUseSubdirectory(True)
    os.makedirs(os.path.join(TOP, f'{name}-pieces'))
    path = os.path.join(TOP, f'{name}-pieces', f'parts.p{extension}')
    write(writer, source, path)
    reader = getattr(vtk, f'vtkXMLP{kind}Reader')()
    reader.SetFileName(path)
    write(vtk.vtkXMLUnstructuredGridWriter(), through(vtk.vtkAppendFilter, reader), os.path.join(os.path.dirname(path), 'plain.vtu'), FORMS['ascii'])


shutil.rmtree(TOP, ignore_errors=True)
image = vtk.vtkImageGridSource()
image.SetDataExtent(0, 4, 0, 3, 0, 2)
image.SetDataSpacing(0.5, 2, 1)
image.SetDataOrigin(1, 0, -4)
family('image', 'ImageData', 'vti', with_fields(image), ['ascii', 'raw-lz4'])
family('curved', 'StructuredGrid', 'vts', with_fields(through(vtk.vtkImageDataToPointSet, image)), ['appended-zlib-64'])

boxes = vtk.vtkRectilinearGrid()
boxes.SetDimensions(3, 3, 2)
for letter, values in zip('XYZ', [[0, 1, 4], [0, 2, 3], [-1, 1]]):
    axis = vtk.vtkDoubleArray()
    for value in values:
        axis.InsertNextValue(value)
    getattr(boxes, f'Set{letter}Coordinates')(axis)
producer = vtk.vtkTrivialProducer()
producer.SetOutput(boxes)
family('boxes', 'RectilinearGrid', 'vtr', with_fields(producer), ['base64'])

plane = vtk.vtkPlaneSource()
plane.SetResolution(2, 2)
family('surface', 'PolyData', 'vtp', with_fields(plane), ['ascii', 'raw-big-64'])

tetrahedra = vtk.vtkCellTypeSource()
tetrahedra.SetCellType(vtk.VTK_TETRA)
tetrahedra.SetBlocksDimensions(2, 2, 1)
tetrahedra.SetOutputPrecision(vtk.vtkAlgorithm.DOUBLE_PRECISION)
plain = through(vtk.vtkPassArrays, tetrahedra)
plain.ClearArrays()
plain.UseFieldTypesOn()
plain.AddFieldType(vtk.vtkDataObject.POINT)
family('cells', 'UnstructuredGrid', 'vtu', with_fields(plain), FORMS)
