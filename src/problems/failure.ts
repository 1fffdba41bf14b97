import type { ProblemCode } from './codes';
import { distinct, error, hasErrors, type Problem, type ProblemDetails } from './problem';

/** Ends a job that cannot go on. It never leaves the library: `attempt` turns it into a result. */
export class Failure extends Error {
  constructor(readonly problems: readonly Problem[] = []) {
    super(problems[0]?.message ?? 'the job has errors');
  }
}

export function fail(code: ProblemCode, message: string, details?: ProblemDetails): never {
  throw new Failure([error(code, message, details)]);
}

export function stopIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) fail('interrupted', 'interrupted; nothing was written');
}

/** Ends the job if `problems`, the list that `attempt` handed out, has errors, or warnings under `strict`. */
export function stopOnErrors(problems: readonly Problem[], strict = false): void {
  if (hasErrors(problems)) throw new Failure();
  if (strict && problems.length > 0) {
    fail('strict', 'stopped because --strict makes warnings fatal');
  }
}

/** `completed` says whether the job could be done. What it found, such as differences, is in the other fields. */
export type Result<T> =
  ({ completed: true } & T & { problems: Problem[] }) | { completed: false; problems: Problem[] };

/** Runs a job that adds to a list of problems as it goes. */
export async function attempt<T>(job: (problems: Problem[]) => Promise<T>): Promise<Result<T>> {
  const problems: Problem[] = [];
  try {
    const value = await job(problems);
    return { completed: true, ...value, problems: distinct(problems) };
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    return { completed: false, problems: distinct(problems.concat(cause.problems)) };
  }
}

/** The `ENOENT`-style code of an error from the operating system. */
export function systemCode(cause: unknown): string | undefined {
  const { code, syscall } = (cause ?? {}) as NodeJS.ErrnoException;
  return syscall === undefined ? undefined : code;
}

/** Errors of shared file systems for which Node has no words, by Linux's number. */
const UNNAMED_ERRORS = new Map([
  [-122, 'disk quota exceeded'],
  [-116, 'stale file handle'],
]);

/** An error's words, less the code and the absolute path that Node puts around a system error. */
export function reasonOf(cause: unknown): string {
  const { message = String(cause), errno = 0 } = (cause ?? {}) as Partial<NodeJS.ErrnoException>;
  return UNNAMED_ERRORS.get(errno) ?? /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** For a file that is only worth a look: a fault in it gives undefined. */
export function unlessBad(cause: unknown): undefined {
  if (!(cause instanceof Failure) || cause.problems[0]?.code === 'interrupted') throw cause;
  return undefined;
}

/** Large arrays lie outside the heap, so a job can go on when one cannot be had. */
export function isOutOfMemory(cause: unknown): boolean {
  return /allocation failed|out of memory|failed to allocate/i.test(reasonOf(cause));
}
