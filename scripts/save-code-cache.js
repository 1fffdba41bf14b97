// V8 caches only the functions that it has compiled, so the usual commands are run first.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { launch, runtimeStamp } = require('../dist/cli.js');

const dist = path.join(__dirname, '..', 'dist');
const sample = (name) => path.join(__dirname, '..', 'samples', name);

async function saveCodeCache(scratch) {
  const { main, script } = launch(dist);
  for (const deck of [
    'laplace/laplace.xml',
    'reservoir/reservoir.xml',
    'injection/injection.xml',
  ]) {
    await main(['flatten', sample(deck), '--quiet', '-o', path.join(scratch, deck)]);
    if (process.exitCode !== 0) throw new Error(`the built command line cannot flatten ${deck}`);
  }
  fs.writeFileSync(
    path.join(dist, 'main.cache'),
    Buffer.concat([runtimeStamp(), script.createCachedData()]),
  );
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'geos-deck-build-'));
saveCodeCache(scratch).finally(() => fs.rmSync(scratch, { recursive: true }));
