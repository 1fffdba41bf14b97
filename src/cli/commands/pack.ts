import type { Manifest } from '../../bundle/manifest';
import { formatRunTable } from '../../diff/formats/run-table';
import { pack } from '../../jobs/pack';
import type { PackedFile } from '../../report/contents';
import { printable } from '../../text/terminal';
import { count, formatSize } from '../../text/words';
import { usageError } from '../arguments';
import type { Command } from '../command';
import { BUNDLE_FLAGS, bundleOptions } from '../flags';
import { interruption } from '../interrupt';
import { EXIT } from '../output/reporter';
import { describeBundle, describeReplaced } from '../output/summary';

const SIZE = /^(?<amount>\d+(?:\.\d+)?(?:e\d+)?) *(?:(?<prefix>[kmgt])(?<binary>i)?)?b?$/i;

function parseSize(text: string): number {
  const { amount, prefix, binary } = SIZE.exec(text)?.groups ?? {};
  const power = prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0;
  const bytes = Math.floor(Number(amount) * (binary ? 1024 : 1000) ** power);
  return Number.isSafeInteger(bytes)
    ? bytes
    : usageError(
        'pack',
        `"${text}" is not a size`,
        'write a number of bytes, or 500kB, 10MB, 1GiB',
      );
}

function listing({ files }: { files: PackedFile[] }): string[] {
  return files.map(({ file, size, fate, outside }) => {
    const mark = outside ? "  <- OUTSIDE the deck's folder" : '';
    return `${(fate === 'missing' ? '' : formatSize(size)).padStart(10)}  ${fate.padEnd(8)}  ${printable(file)}${mark}`;
  });
}

export const packCommand: Command = {
  summary: 'Write a deck as one zip for a bug report, and print a summary to paste beside it',
  usage: '<deck.xml...>',
  examples: [
    ['pack case.xml --attach run.log', 'Write case.zip, with a log in it.'],
    ['pack --each sweep/* -o study.zip', 'Publish many runs, with their data stored once.'],
    ['pack case.xml --dry-run', 'See what would be published.'],
    [
      'pack case.xml --strip-comments --max-file-size 10MB -o bug.zip',
      'Without private notes or big meshes.',
    ],
  ],
  flags: [
    'input',
    'each',
    'output',
    'force',
    'attach',
    'max-file-size',
    'dry-run',
    ...BUNDLE_FLAGS,
  ],
  arity: [1, Infinity],
  async run(words, flags, reporter) {
    const { output, force, attach: attachments, 'dry-run': dryRun, 'max-file-size': most } = flags;
    const options = {
      ...bundleOptions(flags),
      output,
      force,
      attachments,
      dryRun,
      maxFileSize: most === undefined ? undefined : parseSize(most),
    };
    const job = { ...options, onProgress: reporter.onProgress, signal: interruption() };
    const result = flags.each
      ? await (await import('../../jobs/pack-each.js')).packEach(words, job)
      : await pack(words, job);
    if (!result.completed) return reporter.failed(result, '; nothing was written');
    reporter.problems(result.problems);
    if (result.size === undefined) {
      reporter.result(result, () => `${listing(result).join('\n')}\n`);
      reporter.say(`A dry run: ${result.zip} was not written.`);
      return EXIT.success;
    }
    reporter.say(
      listing(result),
      '',
      `Wrote ${result.zip} (${formatSize(result.size)}).`,
      'table' in result
        ? `  ${count(result.table.runs.length, 'run')}; README.txt tells of each.`
        : describeBundle({ ...result, manifest: result.manifest as Manifest }),
      describeReplaced(result.replaced),
      '',
    );
    reporter.result(result, () =>
      'table' in result ? formatRunTable(result.table, 'text') : result.summary,
    );
    return EXIT.success;
  },
};
