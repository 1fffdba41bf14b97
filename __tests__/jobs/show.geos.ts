import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { PROGRAMS } from '../support/geos';
import { randomEvents, scheduleFor } from '../support/schedules';

test('random schedules have the cycles and the plots that GEOS gives them', async () => {
  await fc.assert(
    fc.asyncProperty(randomEvents, async (events) => {
      const { cycles, cyclesAre, outputs, steps } = await scheduleFor(events);
      rmSync('out', { recursive: true, force: true });
      const { status, stdout } = spawnSync(PROGRAMS[0], ['-i', 'deck.xml', '-o', 'out'], {
        encoding: 'utf8',
        maxBuffer: 1e8,
      });
      // GEOS of 2025 may abort in a step that is only a rest of round-off.
      fc.pre(status === 0 || (steps?.shortest ?? 1) > 1e-12);
      const series = existsSync('out/plot.pvd') ? readFileSync('out/plot.pvd', 'utf8') : '';
      expect({ status, cyclesAre }).toEqual({ status: 0, cyclesAre: 'exact' });
      expect({
        cycles: stdout.match(/Cycle: \d+/g)?.length ?? 0,
        times: [...series.matchAll(/timestep="(.*?)"/g)].map(([, time]) => Number(time)),
      }).toEqual({ cycles, times: outputs[0].times.map((time) => expect.closeTo(time, 4)) });
    }),
    { seed: 37, numRuns: 150, endOnFailure: true },
  );
}, 3_600_000);
