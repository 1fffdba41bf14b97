// Writes build/geos-deck: the command line and the Bun runtime in one file.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { bundleWhole } = require('./build');

const BUN_VERSION = '1.5.0';
const BUN_PACKAGE = `@oven/bun-linux-${process.arch === 'arm64' ? 'aarch64' : 'x64'}`;
const build = path.join(__dirname, '..', 'build');
const tools = path.join(build, `bun-${BUN_VERSION}`);
const run = (program, ...words) =>
  execFileSync(program, words, { cwd: tools, stdio: ['ignore', 'ignore', 'inherit'] });

/** Bun is large, and only this script needs it. So it is no dependency of the package. */
function fetchBun() {
  const bun = path.join(tools, 'package', 'bin', 'bun');
  if (fs.existsSync(bun)) return bun;
  run('npm', 'pack', '--silent', `${BUN_PACKAGE}@${BUN_VERSION}`);
  const tarball = fs.readdirSync(tools).find((name) => name.endsWith('.tgz'));
  run('tar', '-xzf', tarball);
  fs.rmSync(path.join(tools, tarball));
  return bun;
}

async function buildExecutable() {
  fs.mkdirSync(tools, { recursive: true });
  const script = path.join(tools, 'geos-deck.js');
  await bundleWhole('src/cli/executable.ts', script);
  // Otherwise files in the user's working directory would configure the runtime.
  const sealed = ['dotenv', 'bunfig'].map((file) => `--no-compile-autoload-${file}`);
  run(
    fetchBun(),
    'build',
    '--compile',
    '--bytecode',
    ...sealed,
    script,
    '--outfile',
    path.join(build, 'geos-deck'),
  );
}

buildExecutable();
