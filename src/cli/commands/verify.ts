import { verify } from '../../jobs/verify';
import { count } from '../../text/words';
import type { Command } from '../command';
import { COMMON_FLAGS } from '../flags';
import { EXIT, tally } from '../output/reporter';
import { stdout } from '../output/terminal';

export const verifyCommand: Command = {
  summary: 'Check a bundle against its manifest, and that it needs nothing from outside',
  usage: '<folder|zip>',
  examples: [
    ['verify case_flat', 'Is the bundle whole and unaltered?'],
    ['verify bug.zip --sources case.xml', 'And have the originals changed since?'],
  ],
  flags: ['sources', ...COMMON_FLAGS],
  arity: [1, 1],
  async run([bundle = ''], { sources, root }, reporter) {
    const result = await verify(bundle, { sources, root });
    if (!result.completed) return reporter.failed(result);
    reporter.result(result, () => reporter.format(result.problems, stdout));
    const outside =
      result.problems.length > 0
        ? `but with ${tally(result.problems)}`
        : 'and nothing needed from outside';
    const whole = `${count((result.study ?? result.manifest).outputs.length, 'file')} as in the manifest, ${outside}`;
    reporter.say(
      `${bundle}: ${result.passed ? whole + (sources ? '; no original has changed' : '') : tally(result.problems)}.`,
    );
    return result.passed ? EXIT.success : EXIT.found;
  },
};
