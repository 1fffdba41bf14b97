// GEOSX=/path/to/geosx [GEOSX_OLD=/older/geosx:/oldest/geosx] npm run test:geos [-- deck.xml...]
// Runs a real GEOS on each deck and on its bundles, and compares verdicts and results.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const top = path.join(__dirname, '..');
const FORMS = {
  default: {},
  '--data copy': { data: 'copy' },
  '--layout tree': { layout: 'tree' },
  '--canonical': { canonical: true },
};
/** HDF5 and Silo files hold the time of writing, so only their names are compared. */
const HOLDS_TIME = /^\x89HDF|^!<<PDB/;

function defaultCases() {
  const inFolder = (folder) =>
    fs.readdirSync(path.join(top, folder)).map((name) => path.join(top, folder, name));
  const samples = inFolder('samples').map((folder) => ({
    decks: [path.join(folder, `${path.basename(folder).replace(/_v\d$/, '')}.xml`)],
  }));
  const rules = inFolder('__tests__/fixtures/rules').map((folder) => {
    const file = path.join(folder, 'options.json');
    const {
      decks = 'deck.xml',
      rules,
      parameters,
    } = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
    return {
      decks: [decks].flat().map((deck) => path.join(folder, deck)),
      options: { rules, parameters },
    };
  });
  return [...samples, ...rules];
}

function resultsIn(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return files
    .filter((name) => /^(?!archive_inputFiles|composite_input)(?!.*restart)/.test(name))
    .sort()
    .map((name) => {
      const bytes = fs.readFileSync(path.join(folder, name));
      return `${name} ${HOLDS_TIME.test(bytes.toString('latin1', 0, 8)) ? '' : createHash('sha256').update(bytes).digest('hex')}`;
    });
}

function runGeos(decks, name, scratch) {
  const cwd = fs.mkdtempSync(path.join(scratch, 'run-'));
  const boundaryTable = path.join(path.dirname(decks[0]), 'BCTable.dat');
  if (fs.existsSync(boundaryTable)) fs.copyFileSync(boundaryTable, path.join(cwd, 'BCTable.dat'));
  const program = process.env.GEOSX.includes('/')
    ? path.resolve(process.env.GEOSX)
    : process.env.GEOSX;
  const run = spawnSync(program, [...decks.flatMap((deck) => ['-i', deck]), '-n', name], {
    cwd,
    maxBuffer: 1 << 30,
  });
  if (run.error) throw new Error(`cannot run ${program}: ${run.error.message}`);
  return { runs: run.status === 0, results: resultsIn(cwd), cwd };
}

/** A deck with parameters reaches GEOS through preprocess_xml. Undefined if that is not on PATH. */
function preprocessed(decks, { parameters = {} }, scratch) {
  const copy = fs.mkdtempSync(path.join(scratch, 'source-'));
  fs.cpSync(path.dirname(decks[0]), copy, { recursive: true });
  const compiled = path.join(copy, 'compiled.xml');
  const words = [
    ...decks.flatMap((deck) => ['-i', deck]),
    ...Object.entries(parameters).flatMap((pair) => ['-p', ...pair]),
    '-c',
    compiled,
  ];
  return spawnSync('preprocess_xml', words).error ? undefined : [compiled];
}

/** Returns how the case went, and its faults. */
async function compare({ decks, options = {} }, scratch) {
  const { flatten } = require(top);
  const faults = [];
  let original;
  for (const [form, shape] of Object.entries(FORMS)) {
    const bundle = await flatten(decks, {
      ...options,
      ...shape,
      output: fs.mkdtempSync(path.join(scratch, 'bundle-')),
    });
    const needsPreprocessor = bundle.manifest?.rules === 'preprocessor';
    const input = needsPreprocessor ? preprocessed(decks, options, scratch) : decks;
    if (!input) return { outcome: 'skipped, as preprocess_xml is not on PATH', faults };
    original ??= runGeos(input, 'case', scratch);
    if (!bundle.completed) {
      if (original.runs) faults.push(`${form}: GEOS runs the original, but it cannot be bundled`);
      continue;
    }
    const written = bundle.manifest.decks.map((deck) => path.resolve(bundle.folder, deck));
    const copy = runGeos(
      needsPreprocessor && shape.layout ? preprocessed(written, options, scratch) : written,
      'case',
      scratch,
    );
    if (original.runs && !copy.runs) {
      faults.push(`${form}: GEOS runs the original, and stops at the bundle`);
    } else if (!original.runs && copy.runs && !bundle.problems.some(({ cured }) => cured)) {
      faults.push(
        `${form}: GEOS stops at the original, and the bundle runs with no warning of that`,
      );
    } else if (original.runs && String(original.results) !== String(copy.results)) {
      faults.push(`${form}: the results differ`);
    }
  }
  return {
    outcome: original.runs ? `runs, with ${original.results.length} result files` : 'stops',
    runs: original.runs,
    hasResults: original.runs && original.results.length > 0,
    faults,
  };
}

/** The steps of --upgrade and the rules of check, each against GEOS. Returns the exit code. */
function runProofs() {
  const words = [require.resolve('jest/bin/jest'), '--config', 'jest.geos.config.js'];
  return spawnSync(process.execPath, words, { cwd: top, stdio: 'inherit' }).status;
}

async function main(named) {
  if (!process.env.GEOSX) {
    throw new Error(
      'Set GEOSX to the path of your geosx, as in: GEOSX=/opt/geos/bin/geosx npm run test:geos',
    );
  }
  const cases =
    named.length > 0
      ? named.map((deck) => ({ decks: [path.resolve(process.env.INIT_CWD ?? '.', deck)] }))
      : defaultCases();
  const tally = { passed: 0, failed: 0, skipped: 0, ran: 0 };
  for (const each of cases) {
    const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'geos-deck-geos-'));
    const { outcome, runs, hasResults, faults } = await compare(each, scratch).finally(() =>
      fs.rmSync(scratch, { recursive: true }),
    );
    console.log(
      [`${path.relative('.', each.decks[0])}: ${outcome}`, ...faults].join('\n  FAILED '),
    );
    tally[faults.length > 0 ? 'failed' : runs === undefined ? 'skipped' : 'passed']++;
    if (hasResults) tally.ran++;
  }
  console.log(
    `${tally.ran} ran and wrote results. Of the others, only the verdicts were compared.`,
  );
  console.log(`${tally.passed} passed, ${tally.failed} failed, ${tally.skipped} skipped`);
  if (tally.ran === 0) {
    throw new Error('This GEOS wrote results for none of the decks, so nothing is proved.');
  }
  const proofs = named.length > 0 ? 0 : runProofs();
  process.exitCode = tally.failed > 0 || proofs !== 0 ? 1 : 0;
}

main(process.argv.slice(2)).catch(({ message }) => {
  console.error(message);
  process.exitCode = 1;
});
