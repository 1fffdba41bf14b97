import { basename } from 'node:path';
import type { PublicRun, RunRecord } from '../../bundle/run-record';
import { LIBRARY_LINE } from '../../geos/command-line';
import { findGeos } from '../command/geos-command';
import { type GivenOption, optionsAfter } from '../command/geos-options';
import { launcherIn } from '../command/launcher';
import { withLastNames } from '../log/report';

const RERUN_OPTIONS = ['xpartitions', 'ypartitions', 'zpartitions', 'restart'];

/** Cuts each path in a word to its last name. One may start the word, or follow `-o`, `=`, `:` or `,`. */
const withoutFolders = (word: string): string =>
  word.replace(/(?<=^-[a-zA-Z]|^(?!-[a-zA-Z])|[=:,])[^=:,]*\/(?=[^=:,/])/g, '');

/** A run as others may see it: of the launcher its name and task count, and GEOS's own options with each path cut to its last name. */
export function publicRun(record: RunRecord): PublicRun {
  const { command, restart } = record;
  const geosAt = record.geosAt ?? findGeos(command) ?? command.length;
  const launcher = launcherIn(command.slice(0, geosAt))?.words ?? [];
  const options = optionsAfter(command, geosAt).filter(({ name }) => name !== 'parameters');
  const wordsOf = (some: GivenOption[]): string[] =>
    some.flatMap(({ start, end }) => command.slice(start, end).map(withoutFolders));
  const { formatVersion, geosVersion, start, end, exitCode, signal } = record;
  const { source, fingerprint, changedSince } = record;
  return {
    record: {
      formatVersion,
      command: [...launcher, basename(command[geosAt] ?? 'geosx'), ...wordsOf(options)],
      geosAt: launcher.length,
      // The further lines of a library may say in which folders it was built.
      geosVersion: geosVersion.filter((line, index) => index === 0 || LIBRARY_LINE.test(line)),
      restart: restart && basename(restart),
      start,
      end,
      exitCode,
      signal,
      error: record.error && withLastNames(record.error),
      source,
      fingerprint,
      changedSince,
    },
    launcher,
    options: wordsOf(options.filter(({ name }) => RERUN_OPTIONS.includes(name))),
  };
}
