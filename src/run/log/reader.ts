import { basename } from 'node:path';
import { VERSION_LINE } from '../../geos/command-line';
import { excerpt } from '../../text/words';
import { DECK_LINE, type GeosReport, isWarning, SIGFPE, type Step, textOfReport } from './report';

// GEOS's log. Until PR 3902 a report's text followed "Rank 0:"; since then it has lines of its own, under "Message".

/** What `srun -l` and `mpirun --tag-output` put before each line, and the colours of a terminal. */
// eslint-disable-next-line no-control-regex
const DECORATION = /^(?: *\d+: |\[[\d,]+\](?:<std\w+>:| ))|\x1b\[[\d;]*m|\r/g;
const STARRED = /^\s*\*{5} ?(.*)/;
const HEADING = /^(error|warning|exception|externalerror|unknown)\s*$/i;
const LOCATION = /^LOCATION: *(\S+)/;
const RANK = /^(?:Rank [\d, ]+|MSG)(?:: *(.*))?$/;
const MESSAGE_HEAD = /^Message(?: from (.*))? ?:\s*$|^Message ?: *(.+)/;
const CAUSE =
  /^(Controlling expression|(Error|Warning) cause|Expected|Block:|Thread:|Additional contexts|- )/;
const STACK_HEAD = /\*+ StackTrace of/;
const FRAME = /^\s*(?:- )?Frame +\d+: *(.*)/;
const HANDLER_FRAME = /setupLvArray|ErrorLogger|DiagnosticMsg|abortGeos/;
const OLD_SIGNAL = /Received signal (\d+)/;
const NEW_SIGNAL = /^Signal encountered \(no\. (\d+)\)|^Floating point error encountered/;
const UNCAUGHT = /^terminate called after throwing/;
const PLAIN_WARNING = /^Warning!\s*$/;
const LAUNCHER_WORDS = /^-{70,80}$|^MPI_ABORT|^srun:/;
const STEP = /^Time: (.+?), dt:|^#+ +(\S+ s) \/ \S+ s /;
const NEWTON_ITERATION = /^\s*Attempt: /;
const RESIDUALS = /^\s*\( R\w*[\w ]*\) = \(/;
const SOLVER_AT_WORK = /^\s*([\w.-]+): Global solution scaling/;

const MOST = { messageLines: 20, frames: 20, warnings: 200, lineLength: 10_000, shownLines: 30 };

/** Since PR 3856 each line that a library writes to its standard error is logged as an error, and GEOS goes on. */
const isRemark = ({ kind, source, signal }: GeosReport): boolean =>
  source === undefined && signal === undefined && kind !== 'exception';

interface OpenReport {
  report: GeosReport;
  part: 'head' | 'message' | 'stack';
  hasOwnLines?: boolean;
}

/** Reads a log of any size as it comes. */
export class LogReader {
  /** Each once, and none that is empty. */
  readonly warnings: GeosReport[] = [];
  /** The end of the log, or the part of it around the error. */
  lines: string[] = [];
  /** Whether GEOS has printed its version, and so has started. */
  hasVersion = false;

  private fatal?: GeosReport;
  private lastRemark?: GeosReport;
  private lastWarning?: GeosReport;
  private step: Step = {};
  private open?: OpenReport;
  private previous = '';
  private rest = '';
  private linesAfterError = 0;
  private readonly warningsSeen = new Set<string>();

  /** The report that ended the run, given that it failed. A remark counts only if nothing else explains that. */
  get error(): GeosReport | undefined {
    return this.fatal ?? this.lastRemark;
  }

  write(text: string): void {
    const lines = (this.rest + text).split('\n');
    this.rest = (lines.pop() ?? '').slice(0, MOST.lineLength);
    for (const line of lines) this.add(line.slice(0, MOST.lineLength));
  }

  end(): this {
    if (this.rest !== '') this.write('\n');
    this.close();
    return this;
  }

  private add(written: string): void {
    const isInError =
      this.fatal ?? (this.open && !isWarning(this.open.report) && !isRemark(this.open.report));
    if (!isInError || this.linesAfterError++ < MOST.shownLines / 2) {
      this.lines.push(excerpt(written, 300));
      if (this.lines.length > MOST.shownLines) this.lines.shift();
    }
    const line = written.replace(DECORATION, '');
    this.hasVersion ||= VERSION_LINE.test(line);
    const starred = STARRED.exec(line)?.[1];
    if (STACK_HEAD.test(line) && this.open) this.open.part = 'stack';
    else if (starred !== undefined) this.addStarred(starred);
    else if (!this.followStep(line)) this.addPlain(line);
    if (this.open?.part !== 'stack') this.noteDeckLines(line);
    if (line.trim() !== '') this.previous = line;
  }

  private start(kind: string, part: OpenReport['part']): OpenReport {
    this.close();
    const warningBefore = kind === 'warning' ? undefined : this.lastWarning;
    this.open = {
      report: { kind, message: [], frames: [], deckLines: [], ...this.step, warningBefore },
      part,
    };
    return this.open;
  }

  private close(): void {
    const report = this.open?.report;
    this.open = undefined;
    if (!report) return;
    if (isWarning(report)) this.keepWarning(report);
    else if (isRemark(report)) this.lastRemark = report;
    else this.fatal ??= report;
  }

  private keepWarning(report: GeosReport): void {
    if (report.message.length === 0) return;
    this.lastWarning = report;
    const text = textOfReport(report);
    if (this.warnings.length >= MOST.warnings || this.warningsSeen.has(text)) return;
    this.warningsSeen.add(text);
    this.warnings.push(report);
  }

  /** Returns whether the line tells of the solver's progress. GEOS has then gone on after any remark. */
  private followStep(line: string): boolean {
    const step = STEP.exec(line);
    const solver = SOLVER_AT_WORK.exec(line)?.[1];
    const isResidual = RESIDUALS.test(line);
    if (!step && !solver && !isResidual && !NEWTON_ITERATION.test(line)) return false;
    this.close();
    this.lastRemark = undefined;
    if (step) {
      this.step = { time: step[1] ?? step[2] };
      this.lastWarning = undefined;
    }
    if (solver) this.step.solver = solver;
    if (isResidual) {
      const start = RESIDUALS.test(this.previous) ? this.previous : '';
      this.step.residuals = excerpt(`${start} ${line}`.trim(), 200);
    }
    return true;
  }

  /** An exception of the old layout has no heading. One that was caught and thrown again stands inside the outer report. */
  private startsReport(place: string | undefined): boolean {
    if (!this.open) return true;
    if (place === undefined) return false;
    const { report, part } = this.open;
    if (part === 'stack' || report.sourcePath === place) return true;
    return isWarning(report) && (part !== 'head' || report.source !== undefined);
  }

  private addStarred(text: string): void {
    const heading = HEADING.exec(text)?.[1];
    if (heading !== undefined) return void this.start(heading.toLowerCase(), 'head');
    if (text.trim() === '' || text.startsWith('*')) return this.close();

    const place = LOCATION.exec(text)?.[1];
    let open = this.open;
    if (!open || this.startsReport(place)) {
      if (place === undefined && !/error/i.test(text)) return;
      open = this.start('exception', 'head');
      // Those who catch an exception put their own line in front of it.
      if (!/^\s*[#|]/.test(this.previous)) this.noteDeckLines(this.previous);
    }
    const { report } = open;
    const rank = RANK.exec(text);
    const head = MESSAGE_HEAD.exec(text);
    if (place !== undefined) {
      report.sourcePath = place;
      report.source = basename(place);
    } else if (rank ?? head) {
      report.context ??= head?.[1];
      open.part = 'message';
      open.hasOwnLines = head !== null;
      this.addText(rank?.[1] ?? head?.[2] ?? '');
    } else if (!CAUSE.test(text) && (report.source === undefined || open.part === 'message')) {
      report.message.push(text);
    }
  }

  private addPlain(line: string): void {
    const signal = OLD_SIGNAL.exec(line)?.[1];
    if (signal !== undefined) {
      const { report } = this.start('externalerror', 'message');
      report.signal = Number(signal);
      report.message.push(line.trim());
    } else if (UNCAUGHT.test(line)) {
      this.start('exception', 'message');
    } else if (PLAIN_WARNING.test(line)) {
      const hasHeading =
        this.open && isWarning(this.open.report) && this.open.report.message.length === 0;
      if (!hasHeading) this.start('warning', 'message');
    } else if (this.open?.part === 'stack') {
      this.addToStack(this.open.report, line);
    } else {
      this.addText(line);
    }
  }

  private addToStack({ frames }: GeosReport, line: string): void {
    const frame = FRAME.exec(line)?.[1]?.trim() ?? '';
    if (line.startsWith('=====')) this.close();
    else if (
      frame.includes('geos::') &&
      !HANDLER_FRAME.test(frame) &&
      frames.length < MOST.frames
    ) {
      frames.push(frame);
    }
  }

  private addText(text: string): void {
    if (!this.open) return;
    const { report, hasOwnLines } = this.open;
    // Nothing marks the end of a warning in the old layout, and only an empty line that of one in the new.
    const isOver =
      isWarning(report) && report.message.length > 0 && (!hasOwnLines || text.trim() === '');
    if (isOver || LAUNCHER_WORDS.test(text)) return this.close();
    if (text.trim() !== '' && report.message.length < MOST.messageLines) {
      report.message.push(text.trim());
    }
    const signal = NEW_SIGNAL.exec(text);
    if (signal) report.signal = Number(signal[1] ?? SIGFPE);
  }

  private noteDeckLines(line: string): void {
    if (!this.open || !line.includes('l.')) return;
    const named = this.open.report.deckLines;
    for (const [, path = '', number] of line.matchAll(DECK_LINE)) {
      const place = { file: basename(path), line: Number(number) };
      const isKnown = named.some((other) => other.file === place.file && other.line === place.line);
      if (!isKnown && named.length < MOST.messageLines) named.push(place);
    }
  }
}
