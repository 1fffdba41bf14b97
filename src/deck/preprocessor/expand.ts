import { Failure } from '../../problems/failure';
import { error, type Problem, warning } from '../../problems/problem';
import { nearestHint } from '../../text/nearest';
import { UNWRITABLE, withLineFeeds, withValue } from '../../xml/escape';
import { attributeOf, laidOutValue } from '../../xml/tree';
import { at, type DeckAttribute, type DeckNode, nameOf, sectionOf, spotIn, walk } from '../node';
import { holdsName, SPECIAL_CHARACTER } from './detect';
import { expandExpressions } from './expressions';
import { Parameters } from './parameters';
import { expandUnits } from './units';
import { ValueError, type Warn } from './value-error';

/** A parameter as written, and where; one from `-p` has no place. */
interface Written {
  text: string;
  attribute?: DeckAttribute;
}

function definedParameters(root: DeckNode): DeckNode[] {
  return root.children
    .filter(({ tag }) => tag === 'Parameters')
    .flatMap(({ children }) => children.filter(({ tag }) => tag === 'Parameter'));
}

class Expansion {
  readonly parameters: Parameters;
  /** What has been said of each parameter's own value. It is not said again wherever the parameter is used. */
  private readonly reported = new Map<string, Set<string>>();

  constructor(
    written: ReadonlyMap<string, Written>,
    private readonly problems: Problem[],
  ) {
    this.parameters = new Parameters(new Map([...written].map(([name, { text }]) => [name, text])));
  }

  /** The expanded text, or the text as written once its fault is reported. */
  expand({ text, attribute }: Written, isName: boolean, parameter?: string): string {
    const report = (fault: ValueError, make: typeof error): void => {
      // A warning about a parameter must not stand in for an error where it is used.
      const kind = `${make === error ? 'error' : 'warning'} ${fault.code}`;
      if (parameter !== undefined) {
        this.reported.set(parameter, (this.reported.get(parameter) ?? new Set<string>()).add(kind));
      } else if (Parameters.namesIn(text).some((name) => this.reported.get(name)?.has(kind))) {
        return;
      }
      const { text: faulty, hint } = fault.details;
      const where = attribute && at(faulty === undefined ? attribute : spotIn(attribute, faulty));
      this.problems.push(
        make(fault.code, attribute ? fault.message : `-p ${parameter}: ${fault.message}`, {
          ...where,
          hint,
        }),
      );
    };
    const warn: Warn = (doubt) => report(doubt, warning);
    try {
      if (UNWRITABLE.test(text)) {
        throw new ValueError('usage', 'the value holds a control character');
      }
      return expandExpressions(expandUnits(this.parameters.substitute(text), isName, warn), warn);
    } catch (cause) {
      if (!(cause instanceof ValueError)) throw cause;
      report(cause, error);
      if (cause.code === 'limit') throw new Failure(this.problems);
      return text;
    }
  }
}

/** Expands parameters, then units, then expressions in every value. Returns each parameter's final value. */
export function expandValues(
  root: DeckNode,
  overrides: Record<string, string | number>,
  problems: Problem[],
  isMeant: (attribute: DeckAttribute) => boolean = () => true,
): Map<string, string> {
  const written = new Map<string, Written>();
  for (const node of definedParameters(root)) {
    const attribute = attributeOf(node, 'value');
    if (attribute) written.set(nameOf(node) ?? '', { text: laidOutValue(attribute), attribute });
  }
  for (const [name, text] of Object.entries(overrides)) {
    written.set(name, { text: withLineFeeds(String(text)) });
  }

  const expansion = new Expansion(written, problems);
  const finalValues = new Map<string, string>();
  for (const [name, parameter] of written) {
    // A parameter may hold a name pattern or a quantity; only a number before the brackets tells them apart.
    const isName = !/(?<![\w.])[\d.]+(?:[eE][+-]?\d+)?\s*\[|\$\s*\[/.test(
      parameter.text.slice(0, 1000),
    );
    finalValues.set(name, expansion.expand(parameter, isName, name).replace(/[\t\n]/g, ' '));
  }

  const { used } = expansion.parameters;
  used.clear();
  walk(root, (node, path) => {
    if (sectionOf(path) === 'Parameters' || node.tag === 'File') return;
    node.attributes = node.attributes.map((attribute) => {
      if (!SPECIAL_CHARACTER.test(attribute.value) || !isMeant(attribute)) return attribute;
      const isName = holdsName(node.tag, attribute.name) || sectionOf(path) === 'Benchmarks';
      const text = laidOutValue(attribute);
      return {
        ...withValue(attribute, expansion.expand({ text, attribute }, isName)),
        unexpanded: text,
      };
    });
  });
  for (const node of definedParameters(root)) {
    const value = finalValues.get(nameOf(node) ?? '') ?? '';
    node.attributes = node.attributes.map((attribute) =>
      attribute.name === 'value' ? withValue(attribute, value) : attribute,
    );
  }
  for (const name of Object.keys(overrides)) {
    if (!used.has(name)) problems.push(unusedParameter(name, used));
  }
  return finalValues;
}

export function unusedParameter(name: string, used: Iterable<string>): Problem {
  const hint =
    nearestHint(name, used) ?? 'to change a value that is no parameter, give --set PATH VALUE';
  return warning('unused-parameter', `-p ${name} changes nothing: no value uses it`, { hint });
}
