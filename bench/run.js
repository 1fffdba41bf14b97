// npm run bench [-- small each table scale]. docs/performance.md gives the method.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { deckOfIncludes, deckOfObjects, deckWithTable } = require('./inputs');
const { geosDeck, isOnPath, peakMemory, shell, sideBySide } = require('./measure');

const CORPUS = path.resolve(process.env.GEOS_CORPUS ?? path.join(__dirname, '..', '..', 'shared', 'corpus'));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'geos-deck-bench-'));
const at = (name) => path.join(scratch, name);
const clear = (name) => () => fs.rmSync(at(name), { recursive: true, force: true });
const hasPeer = isOnPath('preprocess_xml');

const time = (seconds) => (seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`);
const flatten = (...words) => ({ command: geosDeck('flatten', ...words, '-o', at('out')), before: clear('out') });

function report(work, result, target, met) {
  console.log(`${work}\n    ${result}${target ? `  [target ${target}: ${met ? 'met' : 'MISSED'}]` : ''}`);
}

function reportMemory(work, job) {
  const megabytes = peakMemory(job);
  report(work, `${megabytes.toFixed(0)} MB`, '≤ 150 MB', megabytes <= 150);
}

function small() {
  const deck = path.join(__dirname, '..', 'samples', 'laplace', 'laplace.xml');
  const peer = { command: ['preprocess_xml', '-i', deck, '-c', at('peer.xml')], before: clear('peer.xml') };
  const [ours, empty, theirs] = sideBySide(
    [flatten(deck), { command: [process.execPath, '-e', '0'] }, ...(hasPeer ? [peer] : [])],
    41,
  );
  const alone = `${time(ours)}; an empty Node script takes ${time(empty)}`;
  if (!hasPeer) return report('one small deck', `${alone}; preprocess_xml is not on PATH`);
  report(
    'one small deck',
    `${(ours / theirs).toFixed(2)}× preprocess_xml's ${time(theirs)}: ${alone}`,
    '≤ 1.25×',
    ours / theirs <= 1.25,
  );
}

function each() {
  const list = path.join(CORPUS, 'decks.tsv');
  if (!fs.existsSync(list))
    return report('--each over the corpus', 'skipped: set GEOS_CORPUS to a folder with a decks.tsv');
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
  const [ours, theirs] = sideBySide([{ ...flatten('--each', CORPUS), exits: [0, 2] }, ...(hasPeer ? [loop] : [])], 3);
  const work = `--each over ${decks.length} decks`;
  if (!hasPeer) return report(work, `${time(ours)}; preprocess_xml is not on PATH`);
  report(
    work,
    `${(theirs / ours).toFixed(1)}× faster than a loop of preprocess_xml: ${time(ours)} against ${time(theirs)}`,
    '≥ 12×',
    theirs / ours >= 12,
  );
}

function schema() {
  const xsd = path.join(CORPUS, 'schema-2024-10.xsd');
  if (!fs.existsSync(xsd)) return report('check with a schema', `skipped: there is no ${xsd}`);
  const check = (named) => ({ command: geosDeck('check', '--each', CORPUS, '--schema', named), exits: [0, 1] });
  const [slow, quick] = sideBySide([check(xsd), check('none')], 5);
  report(
    'check --each with a schema',
    `${(slow / quick).toFixed(2)}× without: ${time(slow)} against ${time(quick)}`,
    '≤ 3×',
    slow / quick <= 3,
  );
}

function table() {
  const [a, b] = [deckWithTable(at('a'), 100, '1.0000e-13'), deckWithTable(at('b'), 100, '2.0000e-13')];
  const copy = flatten(a.deck, '--data', 'copy');
  const plain = {
    command: shell('cp "$1" "$2" && openssl dgst -sha256 "$1"', a.table, at('copy')),
    before: clear('copy'),
  };
  const [ours, theirs] = sideBySide([copy, plain], 7);
  report(
    'flatten with a 250 MB table',
    `${(ours / theirs).toFixed(2)}× cp and openssl: ${time(ours)} against ${time(theirs)}`,
    '≤ 1.5×',
    ours / theirs <= 1.5,
  );
  reportMemory('  its memory', copy);

  const diff = { command: geosDeck('diff', a.deck, b.deck), exits: [1] };
  const [diffed, compared] = sideBySide([diff, { command: ['cmp', a.table, b.table], exits: [1] }], 5);
  report(
    'diff of two such tables, the last value differing',
    `${(diffed / compared).toFixed(1)}× cmp: ${time(diffed)} against ${time(compared)}`,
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
  ]) {
    const sizes = [amount, amount * 10].map((size) =>
      [1, 2].map((version) => make(at(`${noun}-${size}-${version}`), size, version)),
    );
    const commands = {
      flatten: ([deck]) => flatten(deck),
      diff: (decks) => ({ command: geosDeck('diff', ...decks), exits: [1] }),
      check: ([deck]) => ({ command: geosDeck('check', deck) }),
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

const benchmarks = { small, each, schema, table, scale };
try {
  console.log(`Node ${process.version}, ${os.cpus().length} × ${os.cpus()[0]?.model}\n`);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks)) benchmarks[name]();
} finally {
  clear('')();
}
