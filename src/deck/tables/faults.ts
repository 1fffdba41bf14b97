import type { FileReader } from '../../files/reader';
import { error, type Problem, refusal, warning } from '../../problems/problem';
import type { TableMark } from '../../text/number-scanner';
import { codePointName, count } from '../../text/words';
import type { DeckData } from '../data/references';
import {
  at,
  type DeckAttribute,
  type DeckNode,
  identityOf,
  type InputFile,
  lastDefinition,
  placeOf,
  walk,
  withLeftovers,
} from '../node';
import { inlineForm } from './inline-form';
import {
  isInline,
  isSetAcrossForms,
  type Series,
  type Table,
  tableOf,
  type TableSide,
} from './table';
import { LARGE_TABLE_BYTES, readTableFile, type TableFile } from './table-file';

function causeOf({ text, line }: TableMark): string {
  const invisible = /[^\S\t-\r ]|[\u200b-\u200d]/.exec(text)?.[0];
  if (invisible) return `has ${codePointName(invisible)}`;
  if (text.startsWith('PK\x03\x04')) return 'starts a spreadsheet or a zip; save the table as CSV';
  if (/^#[A-Z][A-Z/0]+[!?]?$/.test(text)) return "is a spreadsheet's error value";
  if (text.includes(';')) {
    return 'has a semicolon; GEOS takes only white space and commas between numbers';
  }
  if (/^(#|%|!|\/\/|--)/.test(text)) return 'is a comment; GEOS takes nothing but numbers';
  if (/^[+-]?[\d.]+[dD][+-]?\d/.test(text)) return 'has a Fortran exponent; GEOS takes only e or E';
  if (/^["']/.test(text)) {
    return 'is a quoted cell or a header row; GEOS takes nothing but bare numbers';
  }
  if (/^[+-]?inf|^[+-]?[\d.]+[eE]\+?\d{3,}$/i.test(text)) return 'is infinite, which GEOS refuses';
  return line === 1 && /^[a-zA-Z_]/.test(text)
    ? 'is a header row; GEOS takes nothing but numbers'
    : 'is not a number';
}

class TableCheck {
  constructor(
    private readonly reader: FileReader,
    private readonly anySize: boolean,
    private readonly problems: Problem[],
  ) {}

  async check(node: DeckNode, { axes, values }: Table): Promise<void> {
    this.checkBothSides(node, axes ?? values);
    if (!axes) return;
    const shape: (number | undefined)[] = [];
    for (const axis of axes.series) shape.push(await this.length(axis, axes.attribute, true));
    const name = identityOf(node);
    const [series] = values?.series ?? [];
    if (!values || !series) {
      if (axes.attribute.name === 'coordinateFiles') {
        this.reportHalfGiven(node, 'coordinateFiles', 'voxelFile');
      }
      return;
    }
    const found = await this.length(series, values.attribute, false);
    const needed = shape.reduce((product: number, length) => product * (length ?? NaN), 1);
    if (found === undefined || Number.isNaN(needed) || (found === needed && found > 0)) return;
    const wrongCount = `has ${count(found, 'value')}, but its axes call for ${needed}${shape.length > 1 ? ` (${shape.join(' × ')})` : ''}`;
    const hint =
      found > needed && !isInline(series)
        ? 'a comma always separates two numbers, so 0,5 counts as two'
        : undefined;
    this.problems.push(
      refusal('table-count', `the table ${name} ${found === needed ? 'is empty' : wrongCount}`, {
        ...at(values.attribute),
        hint,
      }),
    );
  }

  /** An inline table needs both of its lists. */
  private checkBothSides(node: DeckNode, side: TableSide | undefined): void {
    const [series] = side?.series ?? [];
    if (!side || !series || !isInline(series) || series.length === 0) return;
    if (isSetAcrossForms(node)) return;
    const given = side.attribute.name;
    const others: [string, ...string[]] =
      given === 'values' ? ['coordinates', 'coordinateFiles'] : ['values'];
    if (!withLeftovers(node).some(({ name }) => others.includes(name))) {
      this.reportHalfGiven(node, given, others[0]);
    }
  }

  private reportHalfGiven(node: DeckNode, given: string, missing: string): void {
    const message = `the table ${identityOf(node)} has ${given} but no ${missing}`;
    this.problems.push(refusal('table-count', message, at(lastDefinition(node))));
  }

  /** Reports a series' own faults. Its length is undefined if it was not read to the end. */
  private async length(
    series: Series,
    attribute: DeckAttribute,
    isAxis: boolean,
  ): Promise<number | undefined> {
    if (isInline(series)) {
      const index = isAxis
        ? series.findIndex((value, next) => value <= (series[next - 1] ?? -Infinity))
        : -1;
      const message = `an axis must increase strictly, but ${series[index]} follows ${series[index - 1]}`;
      if (index >= 0) this.problems.push(refusal('table-axis', message, at(attribute)));
      return series.length;
    }
    if (series.kind === 'absent' || (series.size >= LARGE_TABLE_BYTES && !this.anySize)) {
      return undefined;
    }
    const table = await readTableFile(this.reader, series);
    this.report(series, table, attribute, isAxis);
    return table.fault ? undefined : table.count;
  }

  private report(
    file: InputFile,
    { encoding, fault, falling, plusSign, runTogether, markedLines }: TableFile,
    attribute: DeckAttribute,
    isAxis: boolean,
  ): void {
    const say = (
      code: Problem['code'],
      message: string,
      { line, column }: Omit<TableMark, 'text'>,
      hint?: string,
    ): void => {
      const place = {
        file: this.reader.source.describe(file.path),
        line,
        column,
        sourceLine: markedLines.get(line),
      };
      const make = code === 'table-run-together' ? warning : refusal;
      this.problems.push(
        make(code, message, {
          ...place,
          related: [{ ...placeOf(attribute), note: 'the table is named here' }],
          hint,
        }),
      );
    };
    if (encoding) {
      const form =
        encoding === 'utf-8'
          ? 'starts with a byte-order mark'
          : `is in ${encoding.slice(0, 6).toUpperCase()}`;
      say(
        'table-encoding',
        `the table ${form}, which GEOS cannot read from a file`,
        { line: 1, column: 1 },
        'save it as plain ASCII',
      );
    }
    if (fault) say('table-syntax', `"${fault.text}" in this table ${causeOf(fault)}`, fault);
    if (plusSign) {
      say(
        'table-plus-sign',
        `"${plusSign.text}" has a leading +, which a table file cannot have`,
        plusSign,
      );
    }
    if (runTogether) {
      const hint = 'an exponent needs its e, and a number has one decimal point';
      say(
        'table-run-together',
        `GEOS reads "${runTogether.text}" as several numbers`,
        runTogether,
        hint,
      );
    }
    if (isAxis && falling && !fault) {
      const hint = 'a comma always separates two numbers, and an axis file holds one column';
      say(
        'table-axis',
        `an axis must increase strictly, but ${falling.text} is not above the number before it`,
        falling,
        hint,
      );
    }
  }
}

/** Warns of every table that GEOS would refuse. Large files are read only with `anySize`. */
export async function checkTables(
  root: DeckNode,
  data: DeckData,
  reader: FileReader,
  anySize: boolean,
  problems: Problem[],
): Promise<void> {
  const nodes: DeckNode[] = [];
  walk(root, (node) => node.tag === 'TableFunction' && nodes.push(node));
  const tables = new TableCheck(reader, anySize, problems);
  for (const node of nodes) {
    await tables.check(node, tableOf(node, data) as Table);
    if (!isSetAcrossForms(node) || (await inlineForm({ reader, data }, node))) continue;
    const message = `--set leaves the table ${identityOf(node)} half in the deck and half in files, and those cannot be written inline`;
    const hint = 'set both coordinateFiles and voxelFile, or both coordinates and values';
    problems.push(error('table-count', message, { ...at(lastDefinition(node)), hint }));
  }
}
