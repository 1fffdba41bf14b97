import type { ProblemCode } from './codes';

/** A spot in one of the user's files. Lines and columns count from 1. */
export interface Place {
  /** As the user would type it from the working directory. */
  file: string;
  line?: number;
  column?: number;
  sourceLine?: string;
}

export interface RelatedPlace extends Place {
  note: string;
}

export interface Problem extends Partial<Place> {
  code: ProblemCode;
  /** On a finding of `check`: the name by which it can be allowed. For a fault in reading the deck, that is its code. */
  rule?: string;
  severity: 'error' | 'warning';
  message: string;
  /** The `<File>` entries that led to `file`, nearest first. */
  includeChain?: Place[];
  related?: RelatedPlace[];
  hint?: string;
  /** On a warning: GEOS stops at this, though the deck can be bundled. `check` makes it an error. */
  stopsGeos?: true;
  /** GEOS stops at this in the original, but the bundle does not have the fault. */
  cured?: true;
  /** On a missing file: the folder above it that does not exist either. */
  missingFolder?: string;
  /** Beside `missingFolder`: the file's path, as it is written. */
  missingFile?: string;
  /** On a failed write: the folder that now holds the files which were there before. */
  earlierFilesIn?: string;
  /** The lines of a program's output that show the problem. */
  log?: string[];
}

export type ProblemDetails = Omit<Problem, 'code' | 'severity' | 'message'>;

export function error(code: ProblemCode, message: string, details: ProblemDetails = {}): Problem {
  return { code, severity: 'error', message, ...details };
}

export function warning(code: ProblemCode, message: string, details: ProblemDetails = {}): Problem {
  return { code, severity: 'warning', message, ...details };
}

/** A fault that GEOS stops at, but that a bundle can be made in spite of. */
export function refusal(code: ProblemCode, message: string, details: ProblemDetails = {}): Problem {
  return warning(code, message, { ...details, stopsGeos: true });
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some((problem) => problem.severity === 'error');
}

export function problemKey({ code, file, line, column, message }: Problem): string {
  return [code, file, line, column, message].join('\0');
}

/** Drops repeats, which a file included twice would cause. */
export function distinct(problems: readonly Problem[]): Problem[] {
  const seen = new Set<string>();
  return problems.filter(
    (problem) => !seen.has(problemKey(problem)) && seen.add(problemKey(problem)),
  );
}

export const lineKey = ({ file, line }: Partial<Place>): string => `${line} ${file}`;
export const placeKey = (place: Partial<Place>): string => `${place.column} ${lineKey(place)}`;
