const { spawnSync } = require('node:child_process');
const path = require('node:path');

// NODE_EXTRA_CA_CERTS alone would add tens of milliseconds to Node's start.
const BARE = { PATH: process.env.PATH };
const CLI = path.join(__dirname, '..', 'dist', 'cli.js');

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** A job is `{ command, before?, exits? }`. `before` runs outside the timing; `exits` lists the right exit codes. */
function runOnce({ command, before, exits = [0] }) {
  before?.();
  const start = process.hrtime.bigint();
  const run = spawnSync(command[0], command.slice(1), {
    env: BARE,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
  });
  const seconds = Number(process.hrtime.bigint() - start) / 1e9;
  if (!exits.includes(run.status)) {
    throw new Error(`${command.join(' ')} exited with ${run.status}:\n${run.stderr}`);
  }
  return { seconds, report: String(run.output[3]) };
}

/** Median seconds of each job. The jobs take turns, so that a busy moment slows all alike. */
function sideBySide(jobs, runs) {
  const times = jobs.map(() => []);
  for (let run = 0; run < runs; run++) {
    jobs.forEach((job, index) => times[index].push(runOnce(job).seconds));
  }
  return times.map(median);
}

/** The peak resident memory of a geos-deck job, in MB. */
function peakMemory(job) {
  const [node, ...words] = job.command;
  return (
    (Number(
      runOnce({
        ...job,
        command: [node, '--require', path.join(__dirname, 'report-memory.js'), ...words],
      }).report,
    ) *
      1024) /
    1e6
  );
}

const geosDeck = (...words) => [process.execPath, CLI, ...words];
const shell = (script, ...words) => ['sh', '-c', script, 'sh', ...words];
const succeeds = ([program, ...words]) => spawnSync(program, words, { env: BARE }).status === 0;
const isOnPath = (name) => succeeds(shell('command -v "$1"', name));

module.exports = { succeeds, geosDeck, isOnPath, peakMemory, shell, sideBySide };
