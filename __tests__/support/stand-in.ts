import fs from 'node:fs';
import { cli } from './cli';
import { write } from './workspace';

/** A GEOS that prints its version, and stops at a deck that holds 999. */
const SCRIPT = `#!/bin/sh
echo "GEOS version: \${VERSION:-1.2.3} (develop, sha1: abc)"
while [ $# -gt 0 ]; do [ "$1" = -i ] && deck=$2; shift; done
grep -q '"998"' "$deck" && kill -9 $$
grep -q '"999"' "$deck" || exit 0
printf '***** ERROR\\n***** LOCATION: /src/Solver.cpp:77\\n***** Controlling expression (should be false): x\\n***** Rank 0: It is too hot\\n'
exit 1
`;

export function installStandIn(...launchers: string[]) {
  const passOn = '#!/bin/sh\nwhile [ "$1" != geosx ]; do shift; done\nexec "$@"\n';
  write({
    'bin/geosx': SCRIPT,
    ...Object.fromEntries(launchers.map((name) => [`bin/${name}`, passOn])),
  });
  for (const name of ['geosx', ...launchers]) fs.chmodSync(`bin/${name}`, 0o755);
}

export const withStandIn = (env = {}) => ({
  env: { PATH: `${process.cwd()}/bin:${process.env.PATH}`, ...env },
});

/** Runs deck.xml into a folder. */
export const runInto = (output: string, own: string[] = [], ofGeos: string[] = [], env = {}) =>
  cli(['run', ...own, '--', 'geosx', '-i', 'deck.xml', '-o', output, ...ofGeos], withStandIn(env));
