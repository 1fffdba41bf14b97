"""Writes __tests__/fixtures/histories/, laid out as GEOS's TimeHistory does it. Needs h5py."""
import pathlib

import h5py
import numpy

FOLDER = pathlib.Path(__file__).parent.parent / "__tests__" / "fixtures" / "histories"


def write(name, times, xs, reserved=0, shift=0):
    """The pressure is 1000 * x + time, and `shift` more at x = 2 from time 20 on."""
    pressures = [[1000 * x + t + shift * (x == 2 and t >= 20) for x in xs] for t in times]
    sets = {
        "pressure Time": [[t] for t in times],
        "pressure source": pressures,
        "pressure elementCenter source": [[[x, 0, 0] for x in xs] for _ in times],
    }
    with h5py.File(FOLDER / f"{name}.hdf5", "w") as file:
        for key, rows in sets.items():
            rows = numpy.array(rows, dtype=float)
            row = rows.shape[1:]
            data = file.create_dataset(
                key, (len(rows) + reserved, *row), float, chunks=(1, *row), track_times=False
            )
            data[: len(rows)] = rows


FOLDER.mkdir(exist_ok=True)
write("base", [0, 10, 20], [1, 2, 3])
write("reordered-and-reserved", [0, 10, 20], [3, 1, 2], reserved=5)
write("ends-at-zero", [-10, 0], [1], reserved=2)
write("changed", [0, 10, 20, 30], [2, 1], shift=7)
