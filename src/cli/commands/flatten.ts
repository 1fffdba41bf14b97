import { describeRelease } from '../../geos/releases';
import { flatten, flattenToXml } from '../../jobs/flatten';
import { flattenEach } from '../../jobs/flatten-each';
import { acrossDecks } from '../../problems/grouping';
import { count } from '../../text/words';
import { usageError } from '../arguments';
import type { Command } from '../command';
import { BUNDLE_FLAGS, bundleOptions, type Flags } from '../flags';
import { interruption } from '../interrupt';
import { EXIT, type Reporter } from '../output/reporter';
import {
  describeAssignments,
  describeBatch,
  describeBundle,
  describeEdits,
  describeReplaced,
  describeUpgrade,
  EMBEDDED_NOTE,
} from '../output/summary';

async function toFolder(decks: string[], flags: Flags, reporter: Reporter): Promise<number> {
  const { output, force } = flags;
  const result = await flatten(decks, {
    ...bundleOptions(flags),
    output,
    force,
    onProgress: reporter.onProgress,
    signal: interruption(),
  });
  if (!result.completed) return reporter.failed(result, '; nothing was written');
  reporter.problems(result.problems);
  reporter.result(result);
  reporter.say(
    `Wrote ${result.deck} and its manifest.`,
    ...describeBundle(result),
    ...describeReplaced(result.replaced),
    'Rerun it with:',
    `  ${result.rerun}`,
  );
  return EXIT.success;
}

async function toStdout(decks: string[], flags: Flags, reporter: Reporter): Promise<number> {
  if (flags.output !== undefined) {
    usageError('flatten', '--stdout writes no folder, so it cannot go with -o');
  }
  const result = await flattenToXml(decks, bundleOptions(flags));
  if (!result.completed) return reporter.failed(result);
  reporter.problems(result.problems);
  reporter.result(result, () => result.xml);
  reporter.say(
    describeUpgrade(result.upgrade, result.edits, result.problems),
    describeAssignments(result),
  );
  if (result.embedded) {
    reporter.say(`${EMBEDDED_NOTE} Save it, and run: geos-deck run -- geosx -i FILE`);
  }
  return EXIT.success;
}

async function each(inputs: string[], flags: Flags, reporter: Reporter): Promise<number> {
  const { output, force } = flags;
  if (output === undefined || flags.stdout) {
    usageError('flatten', '--each needs -o DIR, and cannot go with --stdout');
  }
  const result = await flattenEach(inputs, {
    ...bundleOptions(flags),
    output,
    force,
    onProgress: reporter.onProgress,
    signal: interruption(),
  });
  if (!result.completed) return reporter.failed(result);
  reporter.problems(acrossDecks(result.results));
  reporter.result(result);
  const failures = result.results.filter(({ completed }) => !completed).map(({ input }) => input);
  const replaced = result.results.filter((each) => each.completed && each.replaced).length;
  if (replaced > 0) {
    reporter.say(`Replaced what was in ${count(replaced, 'folder')}; --json lists the files.`);
  }
  const written = result.results.filter((deck) => deck.completed);
  const target = written[0]?.upgrade?.to;
  if (target !== undefined) {
    reporter.say(
      `Upgraded to GEOS of ${describeRelease(target)}; --json gives the age of each deck.`,
      describeEdits(written.flatMap(({ manifest }) => manifest.upgrade?.edits ?? [])),
    );
  }
  const summary = describeBatch('flattened', result.results.length, failures);
  if (failures.length > 0 || !flags.quiet) reporter.insist(summary);
  return failures.length > 0 ? EXIT.trouble : EXIT.success;
}

export const flattenCommand: Command = {
  summary: 'Write a deck, with its includes and data, as a folder that reruns anywhere',
  usage: '<deck.xml...>',
  examples: [
    ['flatten case.xml', 'Write case_flat/, which reruns anywhere.'],
    [
      'flatten -i base.xml -i well.xml -p rate 0.02 -o run7',
      'Two decks as GEOS takes them, with a parameter set.',
    ],
    [
      'flatten case.xml --data embed --stdout > one.xml',
      'Deck and data as one file. To go straight to GEOS, see "run".',
    ],
    [
      'flatten old.xml --upgrade-from 2023-09 --schema new.xsd -o today',
      'Edit an old deck for a newer GEOS.',
    ],
    ['flatten --each decks/ -o flat/', 'A bundle for every deck in a folder.'],
    ['flatten case.xml --canonical', 'Print it in one fixed layout, for plain diff.'],
  ],
  flags: ['input', 'output', 'force', 'each', 'stdout', ...BUNDLE_FLAGS],
  arity: [1, Infinity],
  run(words, flags, reporter) {
    if (flags.each) return each(words, flags, reporter);
    const prints =
      flags.stdout === true || (flags.canonical === true && flags.output === undefined);
    return (prints ? toStdout : toFolder)(words, flags, reporter);
  },
};
