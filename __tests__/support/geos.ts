import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { readSchema } from '../../src/deck/schema/schema';
import { filesIn, read, TOP } from './workspace';

// Real builds of GEOS, for `npm run test:geos`.

export interface Geos {
  program: string;
  schema: string;
  /** The year of the cases that are written for it. */
  year: number;
}

async function describeBuild(program: string): Promise<Geos> {
  let schema = join(dirname(program), '../share/geosx/schema/schema.xsd');
  if (!fs.existsSync(schema)) {
    schema = join(fs.mkdtempSync(join(tmpdir(), 'geos-deck-schema-')), 'schema.xsd');
    spawnSync(program, ['-s', schema], { cwd: dirname(schema) });
  }
  return { program, schema, year: Number((await readSchema(schema)).release().slice(0, 4)) };
}

/** GEOSX, and the older builds in GEOSX_OLD, which has colons between them. */
export const PROGRAMS = [process.env.GEOSX, ...(process.env.GEOSX_OLD ?? '').split(':')]
  .filter(Boolean)
  .map((program) =>
    program.includes('/') ? resolve(process.env.INIT_CWD ?? TOP, program) : program,
  );

export const builds = () => Promise.all(PROGRAMS.map(describeBuild));

/** Runs a deck in its own folder. */
export function runGeos({ program }: Geos, deck: string) {
  const { status, stdout, stderr, error } = spawnSync(program, ['-i', resolve(deck)], {
    cwd: dirname(deck),
    env: process.env,
    timeout: 30_000,
    // After a crash GEOS may hang, deaf to other signals.
    killSignal: 'SIGKILL',
    maxBuffer: 1 << 28,
  });
  if (error && (error as NodeJS.ErrnoException).code !== 'ETIMEDOUT') throw error;
  const log = `${stdout}${stderr}`;
  const report = /^\*{5} [^]*?(?=\n\n|$(?![^]))/m.exec(log)?.[0] ?? log.slice(-500);
  return {
    runs: status === 0,
    log,
    outcome: status === 0 ? 'runs' : `stops: ${report.slice(0, 700)}`,
  };
}

const SOLUTION =
  `pressure temperature globalCompDensity totalDisplacement traction hydraulicAperture Damage pressure_np1
  displacementx_np1 displacementz_np1`.split(/\s+/);

/** Adds to a deck that it writes its solution as text when it ends. */
export function withLastPlot(deck: string) {
  const event =
    '<PeriodicEvent name="last" beginTime="-1e30" cycleFrequency="1000000" target="/Outputs/last"/>';
  const output = '<VTK name="last" format="ascii" plotLevel="1"/>';
  return deck
    .replace('</Events>', `${event}\n</Events>`)
    .replace('</Outputs>', `${output}\n</Outputs>`);
}

/** The sorted numbers of each field in the last plot, and of each seismic trace. */
export function solutionIn(folder: string): Record<string, number[]> {
  const files = filesIn(folder);
  const cycleOf = (name: string) => /\/(\d{6})\//.exec(name)?.[1] ?? '';
  const last = files.map(cycleOf).sort().at(-1);
  const fields: Record<string, number[]> = {};
  const add = (name: string, text: string) =>
    (fields[name] = [...(fields[name] ?? []), ...text.trim().split(/\s+/).map(Number)]);
  for (const file of files.filter(
    (name) => name.endsWith('.vtu') && last && cycleOf(name) === last,
  )) {
    for (const [, name, text] of read(join(folder, file)).matchAll(
      /<DataArray[^>]* Name="(\w+)"[^>]*>([^<]*)/g,
    )) {
      if (SOLUTION.includes(name)) add(`${name} in ${basename(dirname(file))}`, text);
    }
  }
  for (const file of files.filter((name) => /^dasTrace.*\.txt$/.test(name))) {
    add('fibre', read(join(folder, file)).replace(/^.* /gm, ''));
  }
  for (const values of Object.values(fields)) values.sort((a, b) => a - b);
  return fields;
}

/** The fields that both runs have, and that differ by more than 1e-5 of their size. */
export function differingFields(old: Record<string, number[]>, now: Record<string, number[]>) {
  const shared = Object.keys(old).filter((name) => name in now && old[name].some(Boolean));
  if (shared.length === 0) throw new Error('the two runs have no field in common');
  return shared.filter((name) => {
    const size = Math.max(...old[name].map(Math.abs));
    // All the traction on an open fracture is round-off, of some 1e-10 Pa under a load of megapascals.
    const roundOff = name.startsWith('traction') ? 1e-8 : 0;
    return (
      old[name].length !== now[name].length ||
      old[name].some(
        (value, index) => !(Math.abs(value - now[name][index]) <= 1e-5 * size + roundOff),
      )
    );
  });
}
