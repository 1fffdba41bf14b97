// Builds dist/: the library, its types, and the command line as one file with a V8 code cache.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { generateDtsBundle } = require('dts-bundle-generator');
const esbuild = require('esbuild');

const { dependencies } = require('../package.json');

const top = path.join(__dirname, '..');
const dist = path.join(top, 'dist');
// Only some commands need these, so each has a file of its own. A global install from git has no node_modules.
const ON_DEMAND = [
  'xpath',
  'lz4js',
  'xz-decompress',
  'yazl',
  'yauzl',
  'diff',
  'jsfive',
  'yargs/yargs',
];

function bundle(entry, name, options) {
  return esbuild.build({
    absWorkingDir: top,
    entryPoints: [entry],
    outfile: path.resolve(dist, name),
    bundle: true,
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    logLevel: 'warning',
    ...options,
  });
}

/** The bundled packages' licences ask that their notices go wherever their code does. */
function writeNotices(inputs) {
  const folders = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(
      fs.readFileSync(path.join(top, folder, 'package.json'), 'utf8'),
    );
    const file = fs.readdirSync(path.join(top, folder)).find((each) => /^licen[sc]e/i.test(each));
    return `${name} (${license})\n\n${file ? fs.readFileSync(path.join(top, folder, file), 'utf8') : ''}`;
  });
  fs.writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), notices.join('\n\n'));
}

/** xmldom builds its table of 2,000 HTML entities as it loads, which takes a tenth of a small run. We parse no HTML. */
const withoutHtmlEntities = {
  name: 'without-html-entities',
  setup(build) {
    build.onLoad({ filter: /xmldom[\\/]lib[\\/]entities\.js$/ }, ({ path: file }) => ({
      contents: `exports.XML_ENTITIES = ${JSON.stringify(require(file).XML_ENTITIES)};`,
    }));
  },
};

const packageFile = (name) => `packages/${path.basename(name)}.js`;

const packagesApart = {
  name: 'packages-apart',
  setup(build) {
    build.onResolve({ filter: /^[a-z]/ }, ({ path: name }) =>
      ON_DEMAND.includes(name) ? { path: `./${packageFile(name)}`, external: true } : undefined,
    );
  },
};

/** The command line with every package inside, for the executable. */
function bundleWhole(entry, file) {
  return bundle(entry, file, { plugins: [withoutHtmlEntities], minify: true });
}

async function buildCommandLine() {
  await bundle('src/cli/launch.ts', 'cli.js', { banner: { js: '#!/usr/bin/env node' } });
  fs.chmodSync(path.join(dist, 'cli.js'), 0o755);
  const { metafile } = await bundle('src/cli/main.ts', 'main.js', {
    plugins: [withoutHtmlEntities, packagesApart],
    minify: true,
    legalComments: 'none',
    metafile: true,
    banner: { js: '(function (module, require, __dirname) {' },
    footer: { js: '})' },
  });
  const packages = await Promise.all(
    ON_DEMAND.map((name) =>
      bundle(require.resolve(name), packageFile(name), { minify: true, metafile: true }),
    ),
  );
  writeNotices(
    [metafile, ...packages.map((each) => each.metafile)].flatMap(({ inputs }) =>
      Object.keys(inputs),
    ),
  );

  // esbuild leaves other characters only in regular expressions, where the escape means the same.
  const main = path.join(dist, 'main.js');
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.writeFileSync(main, fs.readFileSync(main, 'utf8').replace(/[\x80-\uffff]/g, escape));
}

/** One file with only what the exports reach, so that a user's project needs no types of Node. */
function writeTypes() {
  const entry = {
    filePath: path.join(top, 'src', 'index.ts'),
    output: { noBanner: true, exportReferencedTypes: false },
  };
  const [types] = generateDtsBundle([entry], {
    preferredConfigPath: path.join(top, 'tsconfig.json'),
  });
  const signal =
    'declare global {\n\tinterface AbortSignal {\n\t\treadonly aborted: boolean;\n\t}\n}\n';
  fs.writeFileSync(path.join(dist, 'index.d.ts'), types + signal);
}

async function build() {
  const node = (...words) => execFileSync(process.execPath, words, { cwd: top, stdio: 'inherit' });
  fs.rmSync(dist, { recursive: true, force: true });
  await bundle('src/index.ts', 'index.js', { external: Object.keys(dependencies) });
  await buildCommandLine();
  writeTypes();
  node(path.join(__dirname, 'save-code-cache.js'));
}

module.exports = { bundleWhole };
if (require.main === module) build();
