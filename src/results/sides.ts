import { fail, stopIfAborted } from '../problems/failure';
import { byCodeUnit } from '../text/order';
import { compareCsv } from './csv';
import type { ResultFile } from './files';
import { kindOf, type ResultKind, type Side } from './find';
import { compareHistories } from './histories/compare';
import { Ledger } from './ledger';
import { comparePlots, compareSeries, type Watching } from './plots/compare';

type CompareFiles = (
  name: string,
  a: ResultFile,
  b: ResultFile,
  ledger: Ledger,
  watching: Watching,
) => Promise<void>;

const COMPARE: Record<ResultKind, CompareFiles> = {
  series: compareSeries,
  plot: comparePlots,
  history: compareHistories,
  csv: compareCsv,
};

/** The file of a side that goes with a lone file: its own lone file, or the one of that name in its folder. */
function partnerIn(side: Side, name: string): ResultFile {
  const partners = [...side.files].filter(([path]) =>
    side.isFolder ? path === name || path.endsWith(`/${name}`) : kindOf(path) === kindOf(name),
  );
  const [first, second] = partners;
  return first && !second
    ? first[1]
    : fail('nothing-compared', `the other side has no one file that goes with ${name}`, {
        hint: 'name two folders, or two files of one kind',
      });
}

export async function compareSides(
  a: Side,
  b: Side,
  ledger: Ledger,
  watching: Watching,
): Promise<void> {
  const lone = [a, b].find(({ isFolder }) => !isFolder);
  const names = lone
    ? [...lone.files.keys()]
    : [...new Set([...a.files.keys(), ...b.files.keys()])].sort(byCodeUnit);
  if (!lone) for (const kind of [...a.others, ...b.others]) ledger.leftOut.add(kind);
  for (const name of names.filter((each) => !ledger.skips(each))) {
    stopIfAborted(watching.signal);
    const inA = lone ? partnerIn(a, name) : a.files.get(name);
    const inB = lone ? partnerIn(b, name) : b.files.get(name);
    const only = inA ? 'A' : 'B';
    if (inA && inB) await COMPARE[kindOf(name) as ResultKind](name, inA, inB, ledger, watching);
    else ledger.lacks({ kind: 'file', file: name, only, message: `only ${only} has this file` });
  }
}
