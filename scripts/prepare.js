// npm runs this to build the package when it is installed from a checkout or a git URL.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const top = path.join(__dirname, '..');
const node = (...words) => execFileSync(process.execPath, words, { cwd: top, stdio: 'inherit' });

/**
 * For a global install from git, npm links the package's place to its temporary clone, unpacks through that link and
 * then deletes the clone. It runs this script a second time just before it unpacks, so the link is undone then.
 */
function undoLinkToClone({ npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isFirstRun }) {
  if (!prefix || isFirstRun || !/_cacache\/tmp\/git-clone[^/]*$/.test(top)) return;
  const place = path.join(prefix, 'lib', 'node_modules', 'geos-deck');
  if (!fs.existsSync(place) || fs.realpathSync(place) !== top) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

undoLinkToClone(process.env);
// Under `npm install --global`, npm does not fetch the build tools.
if (!fs.existsSync(path.join(top, 'node_modules', 'esbuild'))) {
  const here = ['--global=false', '--location=project', '--prefix', top];
  node(
    process.env.npm_execpath,
    'ci',
    ...here,
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  );
}
node(path.join(__dirname, 'build.js'));
