import { basename } from 'node:path';
import { excerpt } from '../../text/words';

/** A line of a deck, as GEOS names it: by the file's last name alone. */
export interface NamedLine {
  file: string;
  line: number;
}

/** What the log has said of the step that is under way. */
export interface Step {
  /** The simulated time, as printed. */
  time?: string;
  solver?: string;
  residuals?: string;
}

/** An error, a warning or a crash that GEOS has reported. */
export interface GeosReport extends Step {
  /** In lower case: `error`, `exception`, `warning`, `externalerror` or `unknown`. */
  kind: string;
  /** GEOS's own source file and line. Signals and the remarks of libraries have none. */
  source?: string;
  /** The same, with its folders. */
  sourcePath?: string;
  /** The object that the report is about, where that stands apart from the message. */
  context?: string;
  message: string[];
  signal?: number;
  /** GEOS's functions on the stack, the innermost first. */
  frames: string[];
  deckLines: NamedLine[];
  /** The last warning of the same step, or of the start. */
  warningBefore?: GeosReport;
}

export const SIGFPE = 8;
export const DECK_LINE = /\(([^()]+?), ?l\.(\d+)\)/g;

/** Where GEOS goes on to list what it would have taken. That changes with the rest of the deck. */
const LISTING = /^(All available|Available|Valid attributes|The (children|wrappers) of|-{20})/;
const FAILED_STEP =
  /non-?converged|not converge|convergence not|maximum allowed number of sub-steps|linear solution failed/i;

export const isWarning = ({ kind }: GeosReport): boolean => kind === 'warning';

/** A report's text on one line, less the lists of names. */
export function textOfReport({ context, message }: GeosReport): string {
  const listing = message.findIndex((line, index) => index > 0 && LISTING.test(line));
  const text = message.slice(0, listing < 0 ? undefined : listing).join(' ');
  return context === undefined ? text : `${context}: ${text}`;
}

export function withoutDeckLines(text: string): string {
  return text.replace(new RegExp(` ?${DECK_LINE.source}`, 'g'), '');
}

export const isFailedStep = (report: GeosReport): boolean =>
  !isWarning(report) && FAILED_STEP.test(textOfReport(report));

/** GEOS reads its command line in the first of these files, and holds the ranks against the partitions in the second. */
export function isAboutCommand(report: GeosReport): boolean {
  const isOfRanks =
    /Partition\.cpp/.test(report.source ?? '') &&
    /\b(ranks|processes|MPI|size)\b/.test(textOfReport(report));
  return (
    isOfRanks ||
    /^initialization\.cpp/.test(report.source ?? '') ||
    /Bad command line/.test(textOfReport(report))
  );
}

function causeOf(report: GeosReport): string {
  if (report.signal === undefined) {
    return excerpt(withoutDeckLines(textOfReport(report)).trim(), 600);
  }
  const what =
    report.signal === SIGFPE ? 'a floating-point error (signal 8)' : `the signal ${report.signal}`;
  return `it crashes with ${what}${report.frames[0] ? ` in ${excerpt(report.frames[0], 150)}` : ''}`;
}

/** A report for people. It names no line of a deck that we wrote, and none of `folders`. */
export function describeReport(report: GeosReport, folders: readonly string[] = []): string {
  const { time, residuals, warningBefore, signal } = report;
  const facts = [causeOf(report)];
  if (time !== undefined && (isFailedStep(report) || signal !== undefined)) {
    facts.push(`This is in the step at t = ${time}.`);
  }
  if (residuals !== undefined && isFailedStep(report)) {
    facts.push(`The last residuals: ${residuals}.`);
  }
  if (warningBefore && (time !== undefined || /\b(above|inconsistent)\b/i.test(facts.join()))) {
    facts.push(`Before it, GEOS warned: ${excerpt(causeOf(warningBefore), 300)}`);
  }
  const sentences = facts.map((fact, index) =>
    index === facts.length - 1 || /[.!]$/.test(fact) ? fact : `${fact}.`,
  );
  return folders
    .filter((folder) => folder !== '/')
    .reduce((text, folder) => text.replaceAll(`${folder}/`, ''), sentences.join(' '));
}

/** Cuts each path to its last name. `well/radius` and `kg/m3` are none. */
export function withLastNames(text: string): string {
  const isTwoWords = (word: string): boolean => /^\w+\/\w+[.:]?$/.test(word);
  return text.replace(/[^\s'"`,()=]*\/[^\s'"`,()=]*/g, (word) =>
    isTwoWords(word) ? word : basename(word) || word,
  );
}
