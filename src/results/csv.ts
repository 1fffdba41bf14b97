import { rangeOf } from '../files/byte-stream';
import { addToGroup } from '../text/group';
import { printedNumber } from '../text/printed-number';
import { enforceOn, refuseResults, type ResultFile, wholeOf } from './files';
import { Ledger, ROUND_OFF } from './ledger';
import { pairByTime } from './times';

interface CsvRow {
  /** In a table with no times, the row's number. */
  time: number;
  values: (number | undefined)[];
}

interface CsvTable {
  /** The index of each column but the time, by its name. */
  columns: Map<string, number>;
  hasTimes: boolean;
  /** By the words in them, such as the name of a region or a well. */
  rows: Map<string, CsvRow[]>;
}

const HEAD_BYTES = 4096;

/** A comma within quotes or a unit's brackets parts no cells. */
const cellsOf = (line: string): string[] =>
  Array.from(`${line},`.matchAll(/((?:"[^"]*"|\[[^\][]*\]|[^,])*),/g), ([, cell = '']) =>
    cell.trim().replace(/^"(.*)"$/, '$1'),
  );

const isWord = (cell: string): boolean => cell !== '' && printedNumber(cell) === undefined;

/** GEOS names its columns. A file of bare numbers is a table of the input. */
export async function hasHeader({ source, found }: ResultFile): Promise<boolean> {
  for await (const chunk of rangeOf(source, found, 0, HEAD_BYTES)) {
    const [first = ''] = chunk.toString().trimStart().split(/[\s,]/);
    return isWord(first);
  }
  return false;
}

async function readTable(file: ResultFile): Promise<CsvTable> {
  enforceOn(file, 'csvBytes', file.found.size);
  const bytes = await wholeOf(file);
  if (bytes.includes(0)) refuseResults(file, 'it is not text in UTF-8');
  if (!(await hasHeader(file))) refuseResults(file, 'its first line does not name its columns', 1);
  const lines = bytes
    .toString()
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/);
  const header = lines[0] ?? '';
  const names = cellsOf(header);
  if (names.length === 1 && /[;\t]/.test(header)) {
    refuseResults(file, 'its columns are not parted by commas, as GEOS writes them', 1);
  }
  const last = lines.at(-1) ?? '';
  if (
    last !== '' &&
    cellsOf(last).filter((cell) => cell !== '').length < names.filter((name) => name !== '').length
  ) {
    refuseResults(file, 'it is cut off', lines.length);
  }
  const timeAt = names.findIndex((name) => /^time\b/i.test(name));
  const rows = new Map<string, CsvRow[]>();

  let widest = names.findLastIndex((name) => name !== '') + 1;
  for (const [index, line] of lines.entries()) {
    if (/^[\s,]*$/.test(line) || line === header) continue;
    const cells = cellsOf(line);

    widest = Math.max(widest, cells.findLastIndex((cell) => cell !== '') + 1);
    const time = timeAt < 0 ? index : (printedNumber(cells[timeAt] ?? '') ?? NaN);
    if (!Number.isFinite(time)) refuseResults(file, 'this row has no time', index + 1);
    addToGroup(rows, cells.filter(isWord).join(' '), { time, values: cells.map(printedNumber) });
  }
  const columns = new Map<string, number>();
  for (let at = 0; at < widest; at++) {
    const name = names[at] || `column ${at + 1}`;
    if (at !== timeAt) columns.set(columns.has(name) ? `${name} (column ${at + 1})` : name, at);
  }
  if (rows.size === 0) rows.set('', []);
  return { columns, hasTimes: timeAt >= 0, rows };
}

export async function compareCsv(
  file: string,
  a: ResultFile,
  b: ResultFile,
  ledger: Ledger,
): Promise<void> {
  const inA = await readTable(a);
  const inB = await readTable(b);
  const fields = ledger.sharedFields(file, inA.columns.keys(), inB.columns.keys());
  const hasTimes = inA.hasTimes && inB.hasTimes;
  for (const [words, rowsA, rowsB] of ledger.sharedRegions(file, inA.rows, inB.rows)) {
    const rows = hasTimes
      ? ledger.sharedTimes(file, rowsA, rowsB, 'rows')
      : pairByTime(rowsA, rowsB, (only) =>
          ledger.lacks({ kind: 'shape', file, only, message: `only ${only} has some of its rows` }),
        );
    for (const [rowA, rowB] of rows) {
      const time = hasTimes ? rowA.time : undefined;
      ledger.notes.add(
        'CSV files of GEOS hold only six digits, so a smaller difference does not show in them',
      );
      for (const field of fields) {
        const old = rowA.values[inA.columns.get(field) ?? -1];
        const now = rowB.values[inB.columns.get(field) ?? -1];
        if (old !== undefined && now !== undefined) {
          await ledger.compare({
            file,
            field,
            on: 'column',
            time,
            region: words || undefined,
            components: 1,
            pairs: { length: 1 },
            a: Float64Array.of(old),
            b: Float64Array.of(now),
            roundOff: ROUND_OFF.sixDigits,
          });
        } else if (old !== now) {
          const only = old === undefined ? 'B' : 'A';
          ledger.lacks(
            { kind: 'shape', file, only, message: `only ${only} has a value of ${field}` },
            time,
          );
        }
      }
    }
  }
}
