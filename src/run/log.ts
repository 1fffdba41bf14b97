import { basename } from 'node:path';
import { VERSION_LINE } from '../geos/command-line';
import { excerpt } from '../text/words';

// GEOS's log. Until PR 3902 a report's text followed "Rank 0:"; since then it has lines of its own, under "Message".

/** A line of a deck, as GEOS names it: by the file's last name alone. */
export interface NamedLine {
  file: string;
  line: number;
}

/** An error, a warning or a crash that GEOS has reported. */
export interface GeosReport {
  /** In lower case: `error`, `exception`, `warning`, `externalerror` or `unknown`. */
  kind: string;
  /** GEOS's own source file and line. Signals and the exceptions of libraries have none. */
  source?: string;
  /** The object that the report is about, where that stands apart from the message. */
  context?: string;
  message: string[];
  signal?: number;
  /** GEOS's functions on the stack, the innermost first. */
  frames: string[];
  deckLines: NamedLine[];
  /** The simulated time of the step, as printed. Left out before the first step. */
  time?: string;
}

/** What `srun -l` and `mpirun --tag-output` put before each line, and the colours of a terminal. */
// eslint-disable-next-line no-control-regex
const DECORATION = /^(?: *\d+: |\[[\d,]+\](?:<std\w+>:| ))|\x1b\[[\d;]*m|\r/g;
const STARRED = /^\s*\*{5} ?(.*)/;
const HEADING = /^(error|warning|exception|externalerror|unknown)\s*$/i;
const LOCATION = /^LOCATION: *(\S+)/;
const RANK = /^(?:Rank [\d, ]+|MSG)(?:: *(.*))?$/;
const MESSAGE_HEAD = /^Message(?: from (.*))? ?:\s*$|^Message ?: *(.+)/;
const CAUSE = /^(Controlling expression|(Error|Warning) cause|Expected|Block:|Thread:|Additional contexts|- )/;
const STACK_HEAD = /\*+ StackTrace of/;
const FRAME = /^\s*(?:- )?Frame +\d+: *(.*)/;
const HANDLER_FRAME = /setupLvArray|ErrorLogger|DiagnosticMsg|abortGeos/;
const OLD_SIGNAL = /Received signal (\d+)/;
const NEW_SIGNAL = /^Signal encountered \(no\. (\d+)\)|^Floating point error encountered/;
const UNCAUGHT = /^terminate called after throwing/;
const STEP = /^Time: (.+?), dt:|^#+ +(\S+ s) \/ \S+ s /;
const PLAIN_WARNING = /^Warning!\s*$/;
const DECK_LINE = /\(([^()]+?), l\.(\d+)\)/g;
export const SIGFPE = 8;

const MOST = { messageLines: 20, frames: 3, warnings: 200, errors: 20, lineLength: 10_000, shownLines: 30 };

export const isWarning = ({ kind }: GeosReport): boolean => kind === 'warning';

/** Reads a log of any size as it comes. */
export class LogReader {
  readonly reports: GeosReport[] = [];
  /** The end of the log, or the part of it around the first error. */
  lines: string[] = [];
  /** Whether GEOS has printed its version, and so has started. */
  hasVersion = false;
  private time?: string;
  private open?: { report: GeosReport; part: 'head' | 'message' | 'stack'; hasOwnLines?: boolean };
  private previous = '';
  private rest = '';
  private linesAfterError = 0;
  private readonly kept = { warnings: 0, errors: 0 };

  /** The first report that is no warning. */
  get error(): GeosReport | undefined {
    return this.kept.errors > 0 ? this.reports.find((report) => !isWarning(report)) : undefined;
  }

  write(text: string): void {
    const lines = (this.rest + text).split('\n');
    this.rest = (lines.pop() ?? '').slice(0, MOST.lineLength);
    for (const line of lines) this.add(line.slice(0, MOST.lineLength));
  }

  end(): this {
    if (this.rest !== '') this.write('\n');
    return this;
  }

  private add(written: string): void {
    if (this.kept.errors === 0 || this.linesAfterError++ < MOST.shownLines / 2) {
      this.lines.push(excerpt(written, 300));
      if (this.lines.length > MOST.shownLines) this.lines.shift();
    }
    const line = written.replace(DECORATION, '');
    this.hasVersion ||= VERSION_LINE.test(line);
    const starred = STARRED.exec(line)?.[1];
    if (STACK_HEAD.test(line) && this.open) this.open.part = 'stack';
    else if (starred !== undefined) this.addStarred(starred);
    else this.addPlain(line);
    if (this.open && this.open.part !== 'stack') this.noteDeckLines(line);
    if (line.trim() !== '') this.previous = line;
  }

  private start(kind: string, part: 'head' | 'message'): GeosReport {
    const report: GeosReport = { kind, message: [], frames: [], deckLines: [], time: this.time };
    const sort = isWarning(report) ? 'warnings' : 'errors';
    if (this.kept[sort]++ < MOST[sort]) this.reports.push(report);
    this.open = { report, part };
    return report;
  }

  private addStarred(text: string): void {
    const heading = HEADING.exec(text)?.[1];
    const place = LOCATION.exec(text)?.[1];
    if (heading !== undefined) return void this.start(heading.toLowerCase(), 'head');
    if (text.trim() === '' || text.startsWith('*')) return void (this.open = undefined);
    // An exception of the old layout has no heading, and those who catch it put their own lines in front.
    const isNew =
      !this.open ||
      (place !== undefined &&
        (this.open.report.source !== undefined ||
          this.open.part === 'stack' ||
          (isWarning(this.open.report) && this.open.part !== 'head')));
    if (isNew && place === undefined && !/error/i.test(text)) return;
    if (isNew) {
      this.start('exception', 'head');
      if (!/^\s*[#|]/.test(this.previous)) this.noteDeckLines(this.previous);
    }
    if (!this.open) return;
    const { report } = this.open;
    const [rank, head] = [RANK.exec(text), MESSAGE_HEAD.exec(text)];
    if (place !== undefined) report.source = basename(place);
    else if (rank ?? head) {
      report.context ??= head?.[1];
      Object.assign(this.open, { part: 'message', hasOwnLines: head !== null });
      this.addText(rank?.[1] ?? head?.[2] ?? '');
    } else if (!CAUSE.test(text) && report.source === undefined) report.message.push(text);
  }

  private addPlain(line: string): void {
    const step = STEP.exec(line);
    const [frame, signal] = [FRAME.exec(line)?.[1], OLD_SIGNAL.exec(line)?.[1]];
    if (step) {
      this.time = step[1] ?? step[2];
      this.open = undefined;
    } else if (signal !== undefined) {
      Object.assign(this.start('externalerror', 'message'), { signal: Number(signal), message: [line.trim()] });
    } else if (UNCAUGHT.test(line) || PLAIN_WARNING.test(line)) {
      this.start(UNCAUGHT.test(line) ? 'exception' : 'warning', 'message');
    } else if (this.open?.part !== 'stack') {
      this.addText(line);
    } else if (frame === undefined) {
      if (line.startsWith('=====')) this.open = undefined;
    } else if (frame.includes('geos::') && !HANDLER_FRAME.test(frame) && this.open.report.frames.length < MOST.frames) {
      this.open.report.frames.push(frame.trim());
    }
  }

  private addText(text: string): void {
    if (!this.open) return;
    const { report, hasOwnLines } = this.open;
    // Nothing marks the end of a warning in the old layout, and only an empty line that of one in the new.
    const isOver = isWarning(report) && report.message.length > 0 && (!hasOwnLines || text.trim() === '');
    // The launcher's own words follow a report that has no stack.
    if (isOver || /^-{70,80}$|^MPI_ABORT|^srun:/.test(text)) this.open = undefined;
    else if (text.trim() !== '' && report.message.length < MOST.messageLines) report.message.push(text.trim());
    const signal = NEW_SIGNAL.exec(text);
    if (signal) report.signal = Number(signal[1] ?? SIGFPE);
  }

  private noteDeckLines(line: string): void {
    const named = this.open?.report.deckLines ?? [];
    for (const [, file = '', number] of line.includes(', l.') ? line.matchAll(DECK_LINE) : []) {
      const isKnown = named.some((other) => other.file === file && other.line === Number(number));
      if (!isKnown && named.length < MOST.messageLines) named.push({ file: basename(file), line: Number(number) });
    }
  }
}

/** Where GEOS goes on to list what it would have taken. That changes with the rest of the deck. */
const LISTING = /^(All available|Available|Valid attributes|The children of|-{20})/;

/** A report's text on one line. */
export function textOfReport({ context, message }: GeosReport): string {
  const listing = message.findIndex((line, index) => index > 0 && LISTING.test(line));
  const text = message.slice(0, listing < 0 ? undefined : listing).join(' ');
  return context === undefined ? text : `${context}: ${text}`;
}

export function withoutDeckLines(text: string): string {
  return text.replace(new RegExp(` ?${DECK_LINE.source}`, 'g'), '');
}
