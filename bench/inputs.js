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

/** Old solvers, each with its event and its fluid, so that an upgrade edits them all. */
function deckOfSolvers(folder, amount, scale) {
  const section = (tag, make) => `<${tag}>\n${range(amount, make).join('\n')}\n</${tag}>`;
  const sections = [
    section(
      'Solvers',
      (n) =>
        `<SinglePhaseFVM name="s${n}" discretization="tpfa" targetRegions="{ r }" maxPressureChange="1e6"/>`,
    ),
    section('Events', (n) => `<PeriodicEvent name="e${n}" forceDt="1" target="/Solvers/s${n}"/>`),
    section(
      'Constitutive',
      (n) =>
        `<CompressibleSinglePhaseFluid name="f${n}" defaultDensity="1000" defaultViscosity="1e-3" compressibility="5e-10"/>`,
    ),
    objects(0, 1, scale),
  ];
  return write(folder, 'deck.xml', problem(sections.join('\n')));
}

/** Upright wells with three perforations each, in a mesh of `deckWithMesh` with 64 layers. */
function deckOfWells(mesh, amount) {
  const perforations = range(
    3,
    (n) => `<Perforation name="p${n}" distanceFromHead="${20 * n + 19.5}"/>`,
  );
  const wells = range(amount, (n) => {
    const place = `${(n % 120) + 0.5}, ${((n * 7) % 120) + 0.5}`;
    return `<InternalWell name="w${n}" wellRegionName="r${n}" wellControlsName="c${n}" radius="0.1" numElementsPerSegment="3" polylineNodeCoords="{ { ${place}, 62 }, { ${place}, 1 } }" polylineSegmentConn="{ { 0, 1 } }">${perforations.join('')}</InternalWell>`;
  });
  const regions = range(amount, (n) => `<WellElementRegion name="r${n}" materialList="{ none }"/>`);
  const controls = range(
    amount,
    (n) =>
      `<WellControls name="c${n}" type="producer" control="BHP" referenceElevation="5" targetBHP="5e6" targetTotalRate="1e-3"/>`,
  );
  const sections = [
    `<Solvers><SinglePhaseWell name="wells" targetRegions="{ ${range(amount, (n) => `r${n}`)} }">${controls.join('\n')}</SinglePhaseWell></Solvers>`,
    `<Mesh><VTKMesh name="m" file="m.vtu">${wells.join('\n')}</VTKMesh></Mesh>`,
    `<ElementRegions><CellElementRegion name="rock" cellBlocks="{ * }" materialList="{ none }"/>${regions.join('\n')}</ElementRegions>`,
    '<Constitutive><NullModel name="none"/></Constitutive>',
  ];
  return write(path.dirname(mesh), `wells${amount}.xml`, problem(sections.join('\n')));
}

module.exports = {
  deckOfSolvers,
  deckOfWells,
  deckWithBlankMesh,
  deckWithMesh,
  deckOfIncludes,
  deckOfObjects,
  deckWithTable,
};
