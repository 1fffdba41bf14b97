const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

function write(folder, name, text) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const problem = (content) => `<?xml version="1.0" ?>\n<Problem>\n${content}\n</Problem>\n`;

/** Field specifications number `first` and up. The deck's very first one has the given scale. */
function objects(first, amount, scale) {
  const one = (number) =>
    `    <FieldSpecification name="spec${number}" fieldName="pressure" setNames="{ set${number} }" scale="${number === 0 ? scale : number * 1.5}"/>`;
  return `  <FieldSpecifications>\n${range(amount, (index) => one(first + index)).join('\n')}\n  </FieldSpecifications>`;
}

function deckOfObjects(folder, amount, scale) {
  return write(folder, 'deck.xml', problem(objects(0, amount, scale)));
}

/** Each included file holds 20 objects. */
function deckOfIncludes(folder, amount, scale) {
  const entries = range(amount, (index) => {
    write(folder, `part${index}.xml`, problem(objects(index * 20, 20, scale)));
    return `    <File name="part${index}.xml"/>`;
  });
  return write(folder, 'deck.xml', problem(`  <Included>\n${entries.join('\n')}\n  </Included>`));
}

/** A 500 × 440 × `layers` table at 11.4 bytes a value: 100 layers make 22 million values in 250 MB. */
function deckWithTable(folder, layers, lastValue) {
  [500, 440, layers].forEach((length, axis) =>
    write(folder, `axis${axis}.txt`, range(length, String).join('\n')),
  );
  const values = range(500 * 440, (index) =>
    ((1 + ((index * 7919) % 8999) / 1000) * 1e-13).toExponential(index % 11 < 4 ? 5 : 4),
  );
  const layer = Buffer.from(`${values.join('\n')}\n`);
  const table = write(folder, 'table.txt', '');
  for (let number = 1; number < layers; number++) fs.appendFileSync(table, layer);
  fs.appendFileSync(table, `${values.with(-1, lastValue).join('\n')}\n`);
  const files = 'coordinateFiles="{ axis0.txt, axis1.txt, axis2.txt }" voxelFile="table.txt"';
  return {
    table,
    deck: write(
      folder,
      'deck.xml',
      problem(`  <Functions>\n    <TableFunction name="perm" ${files}/>\n  </Functions>`),
    ),
  };
}

/** `python` must have VTK. 128 layers make 2 million cells. */
function deckWithMesh(folder, python, layers, changed) {
  const deck = write(
    folder,
    'deck.xml',
    problem('<Mesh><VTKMesh name="m" file="m.vtu" fieldsToImport="{ PERM }"/></Mesh>'),
  );
  const mesh = path.join(folder, 'm.vtu');
  execFileSync(python, [
    path.join(__dirname, 'meshes.py'),
    'write',
    mesh,
    String(layers),
    String(changed),
  ]);
  return { deck, mesh };
}

function deckWithBlankMesh(folder, bytes) {
  const mesh = write(folder, 'm.vtu', '');
  for (let written = 0; written < bytes; written += 1e8) fs.appendFileSync(mesh, Buffer.alloc(1e8));
  return write(folder, 'deck.xml', problem('<Mesh><VTKMesh name="m" file="m.vtu"/></Mesh>'));
}

module.exports = { deckWithBlankMesh, deckWithMesh, deckOfIncludes, deckOfObjects, deckWithTable };
