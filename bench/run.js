// npm run bench [-- PART...]. docs/performance.md names the parts, and gives the method.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const {
  deckOfIncludes,
  deckOfObjects,
  deckOfSolvers,
  deckOfWells,
  deckWithBlankMesh,
  deckWithMesh,
  deckWithTable,
} = require('./inputs');
const { geosDeck, isOnPath, succeeds, peakMemory, shell, sideBySide } = require('./measure');

const CORPUS = path.resolve(
  process.env.GEOS_CORPUS ?? path.join(__dirname, '..', '..', 'shared', 'corpus'),
);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'geos-deck-bench-'));
const at = (name) => path.join(scratch, name);
const clear = (name) => () => fs.rmSync(at(name), { recursive: true, force: true });
const hasPeer = isOnPath('preprocess_xml');
const findPython = () =>
  ['python3', '/usr/bin/python3'].find((program) => succeeds([program, '-c', 'import vtk, numpy']));
const vtkReading = (python, ...files) => ({
  command: [python, path.join(__dirname, 'meshes.py'), 'read', ...files],
});

const time = (seconds) =>
  seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`;
const flatten = (...words) => ({
  command: geosDeck('flatten', ...words, '-o', at('out')),
  before: clear('out'),
});

function report(work, result, target, met) {
  console.log(
    `${work}\n    ${result}${target ? `  [target ${target}: ${met ? 'met' : 'MISSED'}]` : ''}`,
  );
}

function reportMemory(work, job, most = 150) {
  const megabytes = peakMemory(job);
  report(work, `${megabytes.toFixed(0)} MB`, `≤ ${most} MB`, megabytes <= most);
}

function reportRatio(work, [ours, theirs], peer, most) {
  report(
    work,
    `${(ours / theirs).toFixed(2)}× ${peer}: ${time(ours)} against ${time(theirs)}`,
    most && `≤ ${most}×`,
    ours / theirs <= most,
  );
}

/** The same job on the executable, if `npm run build:executable` has made one. */
function onExecutable(job) {
  const executable = path.join(__dirname, '..', 'build', 'geos-deck');
  return fs.existsSync(executable)
    ? [{ ...job, command: [executable, ...job.command.slice(2)] }]
    : [];
}

function small() {
  const deck = path.join(__dirname, '..', 'samples', 'laplace', 'laplace.xml');
  if (!hasPeer) {
    return report(
      'one small deck',
      `${time(sideBySide([flatten(deck)], 41)[0])}; preprocess_xml is not on PATH`,
    );
  }
  const peer = {
    command: ['preprocess_xml', '-i', deck, '-c', at('peer.xml')],
    before: clear('peer.xml'),
  };
  const [theirs, empty, ours, alone] = sideBySide(
    [
      peer,
      { command: [process.execPath, '-e', '0'] },
      flatten(deck),
      ...onExecutable(flatten(deck)),
    ],
    41,
  );
  reportRatio(
    `one small deck (an empty Node script takes ${time(empty)})`,
    [ours, theirs],
    'preprocess_xml',
  );
  if (alone) reportRatio('  with the executable', [alone, theirs], 'preprocess_xml', 0.9);
}

function mesh() {
  const python = findPython();
  if (!python) return report('meshes', 'skipped: no python3 has vtk and numpy');
  for (const layers of [128, 1280]) {
    const [a, b] = [0, 1].map((changed) =>
      deckWithMesh(at(`mesh-${changed}`), python, layers, changed),
    );
    const diff = { command: geosDeck('diff', a.deck, b.deck), exits: [1] };
    const work = `diff of two meshes of ${layers / 64} million cells, ${(fs.statSync(a.mesh).size / 1e6).toFixed(0)} MB each`;

    const [ours, theirs, start] = sideBySide(
      [diff, vtkReading(python, a.mesh, b.mesh), vtkReading(python)],
      layers === 128 ? 3 : 1,
    );
    reportRatio(work, [ours, theirs - start], "VTK's reading", 1.5);
    reportMemory('  its memory', diff, 250);
  }
}

function cells() {
  const python = findPython();
  if (!python) return report('check of a mesh', 'skipped: no python3 has vtk and numpy');
  const [small, large] = [32, 128].map((layers) =>
    deckWithMesh(at(`cells-${layers}`), python, layers, 0),
  );
  const [quarter, whole] = [small, large].map(({ deck }) => ({ command: geosDeck('check', deck) }));
  const [quick, ours, theirs, start] = sideBySide(
    [quarter, whole, vtkReading(python, large.mesh), vtkReading(python)],
    3,
  );
  reportRatio('check of a mesh of 2 million cells', [ours, theirs - start], "VTK's reading", 2);
  reportMemory('  its memory', whole, 400);
  reportRatio('  its growth', [ours, quick], 'a quarter of the cells', 4.8);
}

function sweep() {
  const decks = Array.from({ length: 5000 }, (_, run) =>
    deckOfObjects(at(`sweep-${run}`), 40, run),
  );
  const [few, all] = [decks.slice(0, 500), decks].map((sides) => ({
    command: geosDeck('diff', ...sides),
    exits: [1],
  }));
  reportRatio('diff of 5,000 runs', sideBySide([all, few], 3), '500 runs', 12);
  reportMemory('  its memory', all, 300);
}

function results() {
  const python = findPython();
  if (!python) return report('diff --results', 'skipped: no python3 has vtk and numpy');
  const script = path.join(__dirname, 'results.py');
  execFileSync(python, [script, 'write', at('plots')]);
  const diff = (a, b) => ({
    command: geosDeck('diff', '--results', at(`plots/${a}`), at(`plots/${b}`)),
    exits: [1],
  });
  for (const [side, work, most] of [
    ['same-order', 'in one order', 0.5],
    ['four-ranks', 'on 1 and 4 ranks'],
  ]) {
    const peer = { command: [python, script, 'read', at('plots/base'), at(`plots/${side}`)] };
    reportRatio(
      `diff --results of 2 million cells ${work}`,
      sideBySide([diff('base', side), peer], 1),
      'VTK reading both',
      most,
    );
  }
  const [few, many] = [diff('base', 'same-order'), diff('base.pvd', 'same-order.pvd')].map((job) =>
    peakMemory(job),
  );
  report(
    '  its memory for 3 and for 12 steps',
    `${few.toFixed(0)} and ${many.toFixed(0)} MB`,
    'no growth',
    many < 1.2 * few,
  );
  clear('plots')();
}

function study() {
  const pack = (decks) => ({
    command: geosDeck('pack', '--each', ...decks, '-o', at('study.zip')),
    before: clear('study.zip'),
  });
  const decks = Array.from({ length: 1000 }, (_, run) =>
    deckOfObjects(at(`study-${run}`), 40, run),
  );
  reportRatio(
    'pack --each of 1,000 runs',
    sideBySide([pack(decks), pack(decks.slice(0, 100))], 3),
    '100 runs',
    12,
  );
  for (const megabytes of [30, 300]) {
    const deck = deckWithBlankMesh(at(`shared-${megabytes}`), megabytes * 1e6);
    const runs = [1, 2, 3].map((run) => deck.replace(/\.xml$/, `-${run}.xml`));
    for (const run of runs) fs.copyFileSync(deck, run);
    reportMemory(`  its memory for 3 runs that share ${megabytes} MB`, pack(runs));
  }
}

/** `true` stands in for GEOS, and zeros for the mesh, which `run` does not look into. */
function runs() {
  const deck = deckWithBlankMesh(at('runs'), 1e9);
  const words = (run) =>
    geosDeck('run', '--geos', 'true', '--', 'true', '-i', deck, '-o', at(`results/${run}`));
  const times = Array.from({ length: 20 }, (_, run) => sideBySide([{ command: words(run) }], 1)[0]);
  const gigabytes = (parseInt(execFileSync('du', ['-sk', at('results')])) * 1024) / 1e9;
  const result = `${gigabytes.toFixed(2)} GB; the first takes ${time(times[0])}, and the last ${time(times.at(-1))}`;
  report('20 runs with one 1 GB mesh', result, '≤ 1.1 GB', gigabytes <= 1.1);
  for (const name of ['runs', 'results']) clear(name)();
}

function suite() {
  if (!fs.existsSync(CORPUS)) {
    return report('diff --each', 'skipped: set GEOS_CORPUS to a folder of decks');
  }
  fs.cpSync(CORPUS, at('suite'), { recursive: true });
  const diff = {
    command: geosDeck('diff', '--each', CORPUS, at('suite'), '--allow-missing'),
    exits: [0, 1, 2],
  };
  const check = { command: geosDeck('check', '--each', CORPUS, '--schema', 'none'), exits: [0, 1] };
  reportRatio(
    'diff --each of the corpus and a copy',
    sideBySide([diff, check], 5),
    'check --each',
    3,
  );
}

function each() {
  const list = path.join(CORPUS, 'decks.tsv');
  if (!fs.existsSync(list)) {
    return report(
      '--each over the corpus',
      'skipped: set GEOS_CORPUS to a folder with a decks.tsv',
    );
  }
  const decks = fs
    .readFileSync(list, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => path.join(CORPUS, row.split('\t')[0]));
  // Some decks lack their data, and the peer refuses some others.
  const loop = {
    command: shell(
      'out=$1; shift; for deck; do preprocess_xml -i "$deck" -c "$out" || true; done',
      at('peer.xml'),
      ...decks,
    ),
  };
  const jobs = [
    { name: 'flatten', least: 25, job: { ...flatten('--each', CORPUS), exits: [0, 2] } },
    {
      name: 'check',
      least: 12,
      job: { command: geosDeck('check', '--each', CORPUS, '--schema', 'none'), exits: [0, 1] },
    },
  ];
  for (const { name, least, job } of jobs) {
    const work = `${name} --each over ${decks.length} decks`;
    if (!hasPeer) {
      report(work, `${time(sideBySide([job], 3)[0])}; preprocess_xml is not on PATH`);
      continue;
    }
    const [theirs, ours, alone] = sideBySide([loop, job, ...onExecutable(job)], 3);
    const result = (seconds) =>
      `${(theirs / seconds).toFixed(1)}× faster than a loop of preprocess_xml: ${time(seconds)} against ${time(theirs)}`;
    report(work, result(ours));
    if (alone) {
      report('  with the executable', result(alone), `≥ ${least}×`, theirs / alone >= least);
    }
  }
}

function schema() {
  const xsd = path.join(CORPUS, 'schema-2024-10.xsd');
  if (!fs.existsSync(xsd)) return report('check with a schema', `skipped: there is no ${xsd}`);
  const check = (named) => ({
    command: geosDeck('check', '--each', CORPUS, '--schema', named),
    exits: [0, 1],
  });
  reportRatio(
    'check --each with a schema',
    sideBySide([check(xsd), check('none')], 5),
    'the time without',
    3,
  );
}

function table() {
  const [a, b] = [
    deckWithTable(at('a'), 100, '1.0000e-13'),
    deckWithTable(at('b'), 100, '2.0000e-13'),
  ];
  const copy = flatten(a.deck, '--data', 'copy');
  const plain = {
    command: shell('cp "$1" "$2" && openssl dgst -sha256 "$1"', a.table, at('copy')),
    before: clear('copy'),
  };
  const [theirs, ours, alone] = sideBySide([plain, copy, ...onExecutable(copy)], 7);
  reportRatio('flatten with a 250 MB table', [ours, theirs], 'cp and openssl', 1.5);
  if (alone) reportRatio('  with the executable', [alone, theirs], 'cp and openssl', 1.5);
  reportMemory('  its memory', copy);

  const diff = { command: geosDeck('diff', a.deck, b.deck), exits: [1] };
  reportRatio(
    'diff of two such tables, the last value differing',
    sideBySide([diff, { command: ['cmp', a.table, b.table], exits: [1] }], 5),
    'cmp',
    4,
  );
  reportMemory('  its memory', diff);

  for (const name of ['a', 'b', 'copy']) clear(name)();
  reportMemory(
    'flatten with a 2.5 GB table, memory',
    flatten(deckWithTable(at('a'), 1000, '1.0000e-13').deck, '--data', 'copy'),
  );
  clear('a')();
}

function scale() {
  for (const [noun, make, amount] of [
    ['objects', deckOfObjects, 10_000],
    ['includes', deckOfIncludes, 100],
    ['solvers', deckOfSolvers, 300],
  ]) {
    const sizes = [amount, amount * 10].map((size) =>
      [1, 2].map((version) => make(at(`${noun}-${size}-${version}`), size, version)),
    );
    const commands = {
      flatten: ([deck]) => flatten(deck),
      diff: (decks) => ({ command: geosDeck('diff', ...decks), exits: [1] }),
      check: ([deck]) => ({ command: geosDeck('check', deck), exits: [0, 1] }),
      '--upgrade': ([deck]) => flatten(deck, '--upgrade-from', '2023-01'),
      '--set': ([deck]) => flatten(deck, '--set', '//FieldSpecification/@scale', '2e7'),
    };
    for (const [name, jobFor] of Object.entries(commands)) {
      const jobs = sizes.map(jobFor);
      const [[quick, slow], [light, heavy]] = [sideBySide(jobs, 3), jobs.map(peakMemory)];
      const result = `time ${(slow / quick).toFixed(1)}× (${time(quick)}, ${time(slow)}), memory ${(heavy / light).toFixed(1)}× (${light.toFixed(0)}, ${heavy.toFixed(0)} MB)`;
      report(
        `${name}, ${amount} and ${amount * 10} ${noun}`,
        result,
        '≤ 12×',
        slow / quick <= 12 && heavy / light <= 12,
      );
    }
  }
}

function objects() {
  const deck = deckOfObjects(at('objects'), 100_000, 1);
  reportMemory('check of 100,000 objects', { command: geosDeck('check', deck) }, 300);
}

function wells() {
  const python = findPython();
  if (!python) return report('check of wells', 'skipped: no python3 has vtk and numpy');
  const { mesh } = deckWithMesh(at('wells'), python, 64, 0);
  const jobs = [300, 1].map((amount) => ({
    command: geosDeck('check', deckOfWells(mesh, amount)),
    exits: [0, 1],
  }));
  reportRatio(
    'check of 900 perforations in a million cells',
    sideBySide(jobs, 5),
    '3 perforations',
    2,
  );
}

const benchmarks = {
  objects,
  wells,
  small,
  each,
  schema,
  suite,
  table,
  mesh,
  cells,
  sweep,
  study,
  results,
  runs,
  scale,
};
try {
  console.log(`Node ${process.version}, ${os.cpus().length} × ${os.cpus()[0]?.model}\n`);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks)) {
    benchmarks[name]();
  }
} finally {
  clear('')();
}
