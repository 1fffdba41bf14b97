import type { Progress } from '../../files/source';
import { WHOLE } from '../../mesh/model';
import { stopIfAborted } from '../../problems/failure';
import { count, formatNumber } from '../../text/words';
import type { ResultFile } from '../files';
import { Ledger, ROUND_OFF } from '../ledger';
import { isSameTime } from '../times';
import { type Pairing, pairingOf } from './pairing';
import { type Carrier, Region, regionsIn } from './region';
import { stepsOf, timeOf } from './series';

export interface Watching {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Memory that each field uses in its turn. */
function reusedRoom(): (length: number) => Float64Array {
  let room = new Float64Array(0);
  return (length) => {
    if (room.length < length) room = new Float64Array(length);
    return room.subarray(0, length);
  };
}

/** Compares the steps of one series, or one pair of lone plots. */
class PlotComparer {
  private readonly pairings = new Map<string, Pairing>();
  private readonly roomA = reusedRoom();
  private readonly roomB = reusedRoom();

  constructor(
    private readonly file: string,
    private readonly ledger: Ledger,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async step(a: ResultFile, b: ResultFile, time: number | undefined): Promise<void> {
    let regionsA = await regionsIn(a);
    let regionsB = await regionsIn(b);
    // A lone grid does not name its region.
    if (
      regionsA.size === 1 &&
      regionsB.size === 1 &&
      (regionsA.has(WHOLE) || regionsB.has(WHOLE))
    ) {
      regionsA = new Map([...regionsA.values()].map((region) => [WHOLE, region]));
      regionsB = new Map([...regionsB.values()].map((region) => [WHOLE, region]));
    }
    for (const [name, inA, inB] of this.ledger.sharedRegions(this.file, regionsA, regionsB, time)) {
      const pairing = await pairingOf(inA, inB, this.pairings.get(name));
      this.pairings.set(name, pairing);
      const at = { region: name || undefined, time };
      if (await this.fields('cells', inA, inB, pairing, at)) {
        await this.fields('nodes', inA, inB, pairing, at);
      }
    }
  }

  /** Returns whether the meshes match. */
  private async fields(
    on: Carrier,
    a: Region,
    b: Region,
    pairing: Pairing,
    at: { region?: string; time?: number },
  ): Promise<boolean> {
    const { file, ledger } = this;
    const names = ledger.sharedFields(file, a.fieldNames(on), b.fieldNames(on));
    if (on === 'nodes' && names.length === 0) return true;
    const pairs = await pairing.pairs[on]();
    if (typeof pairs === 'string') {
      ledger.lacks(
        { kind: 'mesh', file, message: `${at.region ?? 'it'} has another mesh (${pairs})` },
        at.time,
      );
      return false;
    }
    for (const field of names) {
      stopIfAborted(this.signal);
      const arraysA = a.field(on, field);
      const arraysB = b.field(on, field);
      const components = arraysA?.[0]?.components;
      if (!arraysA || !arraysB) {
        ledger.leftOut.add(`${field}, which not every rank plots alike`);
      } else if (components === undefined || components !== arraysB[0]?.components) {
        ledger.lacks(
          {
            kind: 'shape',
            file,
            message: `${field} has ${count(components ?? 0, 'component')} in A and ${arraysB[0]?.components} in B`,
          },
          at.time,
        );
      } else {
        const arrays = [...arraysA, ...arraysB];
        await ledger.compare({
          file,
          field,
          on,
          ...at,
          components,
          pairs,
          a: await a.read(on, arraysA, this.roomA),
          b: await b.read(on, arraysB, this.roomB),
          isWhole: arrays.every(({ isWhole }) => isWhole),
          roundOff: arrays.some(({ type }) => type === 'Float32')
            ? ROUND_OFF.single
            : ROUND_OFF.double,
          positions: on === 'cells' ? pairing.layoutA.cellCenters : pairing.layoutA.nodePositions,
        });
      }
    }
    return true;
  }
}

export async function compareSeries(
  file: string,
  a: ResultFile,
  b: ResultFile,
  ledger: Ledger,
  { signal, onProgress }: Watching,
): Promise<void> {
  const steps = ledger.sharedTimes(file, await stepsOf(a), await stepsOf(b), 'plots');
  const comparer = new PlotComparer(file, ledger, signal);
  for (const [done, [inA, inB]] of steps.entries()) {
    onProgress?.({ item: file, done, total: steps.length, unit: 'plots' });
    await comparer.step(inA.file, inB.file, inA.time);
  }
}

/** Two plots that the user has picked are compared even if their times differ. */
export async function comparePlots(
  file: string,
  a: ResultFile,
  b: ResultFile,
  ledger: Ledger,
  { signal }: Watching,
): Promise<void> {
  const timeA = await timeOf(a);
  const timeB = await timeOf(b);
  if (timeA !== undefined && timeB !== undefined && !isSameTime(timeA, timeB)) {
    ledger.lacks({
      kind: 'time',
      file,
      message: `A is of ${formatNumber(timeA)} s, and B of ${formatNumber(timeB)} s`,
    });
  }
  await new PlotComparer(file, ledger, signal).step(a, b, timeA);
}
