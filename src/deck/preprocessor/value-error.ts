import type { ProblemCode } from '../../problems/codes';

/** A fault in one value. Whoever knows where the value was written turns it into a problem. */
export class ValueError extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    /** `text` is the part of the value at fault. */
    readonly details: { text?: string; hint?: string } = {},
  ) {
    super(message);
  }
}

export type Warn = (doubt: ValueError) => void;
