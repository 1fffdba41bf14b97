"""Edits that people and their editors make to a mesh file. Each is a pattern, and what one match of it may become."""
import os
import re

NUMBER = r'(?<=[\s>])-?\d[\d.]*(?:e[-+]\d+)?(?=\s)'
EDITS = {
    'spell a number': (NUMBER, [r'\g<0>.0', r'\g<0>.', r'+\g<0>', r'0\g<0>', r'\g<0>e0', r'\g<0>E+00', r'\g<0>D+00', r'\g<0>,', r'\g<0>;', r'\g<0>f']),
    'change a number': (NUMBER, ['0', '7', '-1', '300', '70000', '5000000000', '.5', '1e40', '1e-50', '1e-320', 'nan', 'NaN', 'inf', '-inf', '*', '2*3']),
    'drop a number': (NUMBER, ['']),
    'repeat a number': (NUMBER, [r'\g<0> \g<0>']),
    'drop a line': (r'(?m)^.+\n', ['']),
    'repeat a line': (r'(?m)^.+\n', [r'\g<0>\g<0>']),
    'add a blank line': (r'\n', [r'\n\n', r' \n', r'\n\t']),
    'join two lines': (r'\n', [' ']),
    'add a comment': (r'\n', [r'\n<!-- checked 2 times -->\n', r'\n# checked\n']),
    'change a type': (r'type="(U?Int|Float)\d+"', [f'type="{name}"' for name in 'Int8 UInt8 Int32 UInt32 Int64 Float32 Float64 float64 double int'.split()]),
    'change a legacy type': (r'(?m) (int|float|double|long|unsigned_char|vtktype\w+)\b', [f' {name}' for name in 'int float double long short char DOUBLE vtkIdType vtktypeint32 vtktypeint64 int64'.split()]),
    'change a count': (r'(NumberOf\w+)="\d+"', [r'\1="1"', r'\1="2"', r'\1="3"', r'\1="40"', r'\1="2.0"', '']),
    'repeat an element': (r'(?s)<(CellData|PointData|DataArray|Points|Piece)\b.*?</\1>', [r'\g<0>\g<0>']),
    'drop an element': (r'(?s)<(CellData|PointData|DataArray|Points)\b.*?</\1>', ['']),
    'rename a field': (r'\b(perm|top)\b', ['attribute', 'perm x', 'perm%20x', 'PERM']),
    'change a format': (r'format="\w+"', ['format="ascii"', 'format="ASCII"', 'format="binary"', '']),
    'change a version': (r'(?<=Version )\d\.\d', ['2.0', '4.2', '5.1']),
    'change a keyword': (r'(?m)^[A-Z_]{5,}', [lambda match: match[0].lower()]),
    'save with a byte-order mark': (r'\A', ['\xef\xbb\xbf']),
    'save with CRLF': (r'(?s)\A.+', [lambda match: match[0].replace('\n', '\r\n')]),
    'cut the end off': (r'(?s).{1,40}\Z', ['', r'\n']),
}


def edit_file(chance, folder):
    """Makes one edit to a file of the folder, and returns its name. None if the one drawn does not apply."""
    path, name = os.path.join(folder, chance.choice(sorted(os.listdir(folder)))), chance.choice(list(EDITS))
    with open(path, encoding='latin1', newline='') as file:
        text = file.read()
    pattern, choices = EDITS[name]
    matches = list(re.finditer(pattern, text))
    if not matches:
        return None
    match, choice = chance.choice(matches), chance.choice(choices)
    new = choice(match) if callable(choice) else match.expand(choice)
    with open(path, 'w', encoding='latin1', newline='') as file:
        file.write(text[:match.start()] + new + text[match.end():])
    return f'{name}: {match[0][:30]!r} to {new[:30]!r} on line {text.count(chr(10), 0, match.start()) + 1}'
