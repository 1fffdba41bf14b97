import { describeLimit, LIMITS, type Limit } from '../../problems/limits';
import { nearestHint } from '../../text/nearest';
import { excerpt } from '../../text/words';
import { ValueError } from './value-error';

const REFERENCE = /\$:?(\w*)\$?/g;
const MOST_HINTS = 100;

/** Substitutes parameters as text, pass after pass, like the preprocessor. */
export class Parameters {
  /** The names substituted so far. */
  readonly used = new Set<string>();
  private readonly acyclic = new Set<string>();
  private added = 0;
  private hints = 0;

  constructor(private readonly values: ReadonlyMap<string, string>) {}

  /** The names that a text refers to directly. */
  static namesIn(text: string): string[] {
    return [...text.matchAll(REFERENCE)].map((match) => match[1] as string);
  }

  substitute(written: string): string {
    let text = written;
    for (let pass = 1; text.includes('$'); pass++) {
      within('expansionDepth', pass);
      let growth = text.length - written.length;
      // Text that one pass has added is scanned again by the next, so it counts again.
      this.added += Math.max(growth, 0);
      text = text.replace(REFERENCE, (reference, name: string) => {
        const value = name === '' ? '' : this.valueOf(name, reference);
        within('expandedValue', (growth += value.length - reference.length));
        within('expandedTotal', (this.added += value.length));
        return value;
      });
    }
    return text;
  }

  private valueOf(name: string, reference: string): string {
    const value = this.values.get(name);
    if (value === undefined) {
      const nearest = this.hints++ < MOST_HINTS ? nearestHint(name, this.values.keys()) : undefined;
      const hint = nearest ?? `define it in <Parameters>, or give -p ${excerpt(name)} VALUE`;
      throw new ValueError(
        'undefined-parameter',
        `the parameter "${excerpt(name)}" is not defined`,
        {
          text: reference,
          hint,
        },
      );
    }
    this.refuseCycle(name, []);
    this.used.add(name);
    return value;
  }

  private refuseCycle(name: string, chain: string[]): void {
    if (this.acyclic.has(name)) return;
    if (chain.includes(name)) {
      const cycle = [...chain.slice(chain.indexOf(name)), name].join(' → ');
      throw new ValueError('parameter-cycle', `the parameters form a cycle: ${cycle}`);
    }
    within('expansionDepth', chain.length);
    for (const next of Parameters.namesIn(this.values.get(name) ?? '')) {
      this.refuseCycle(next, [...chain, name]);
    }
    this.acyclic.add(name);
  }
}

function within(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit].most) {
    throw new ValueError('limit', `this value grows past ${describeLimit(limit)}`);
  }
}
