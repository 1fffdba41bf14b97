"""Holds our reading of meshes against VTK's: run.py [CASES [SEED]].

It needs Debian's python3-vtk9, python3-meshio and gmsh. A case is a small mesh as some tool writes it, with up to two
edits of the kinds that people make. It is a fault if we read other values than VTK does, if we call a mesh misread
that VTK reads as it was meant, or if we cannot read an unedited one. Faulty cases are kept.
"""
import collections
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile

from edits import edit_file
from vtk_reading import VTK
from writers import write_some_mesh

READER = os.path.join(os.path.dirname(os.path.abspath(__file__)), 'read.js')


def verdict_on(ours, theirs, meant, is_edited):
    if 'misread' in ours:
        return 'FAULT: VTK reads it as meant' if theirs is not None and theirs == meant else 'misread by VTK, and we say so'
    if 'unread' in ours:
        return 'left unread, with a warning' if is_edited else 'FAULT: an unedited mesh is unread'
    return 'same values' if ours['mesh'] == theirs else 'FAULT: other values than VTK'


def main(amount=10_000, seed=1):
    top = tempfile.mkdtemp(prefix='geos-deck-meshes-')
    reader = subprocess.Popen(['node', READER], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    tally = collections.Counter()
    for number in range(amount):
        chance = random.Random(f'{seed} {number}')
        folder = os.path.join(top, str(number))
        os.mkdir(folder)
        writer, path, meant = write_some_mesh(chance, folder)
        edits = [name for _ in range(chance.choice([0, 1, 1, 1, 2])) if (name := edit_file(chance, folder))]
        print(path, file=reader.stdin, flush=True)
        ours = json.loads(reader.stdout.readline())
        # An array that stands twice is an error even if both hold the same.
        is_repeated = 'twice' in ours.get('misread', '') or 'two of' in ours.get('misread', '')
        meant = None if is_repeated else meant
        verdict = verdict_on(ours, VTK.read(path), meant, bool(edits))
        if verdict.startswith('FAULT'):
            # An earlier file may have left its values, or damage, in VTK's memory.
            VTK.restart()
            verdict = verdict_on(ours, VTK.read(path), meant, bool(edits))
        tally[verdict] += 1
        if verdict.startswith('FAULT'):
            print(verdict, path, writer, edits, ours.get('misread') or ours.get('unread') or '', flush=True)
        else:
            shutil.rmtree(folder)
    for verdict, cases in tally.most_common():
        print(cases, verdict)
    if os.listdir(top):
        return 1
    os.rmdir(top)
    return 0


if __name__ == '__main__':
    sys.exit(main(*map(int, sys.argv[1:])))
