import { join } from 'node:path';
import { BOUNDARY_TABLE } from '../../geos/input-files';
import { shellWord } from '../../text/shell';
import type { Plan } from '../plan/plan';
import type { PublicRun } from '../run-record';

export const asArgument = (path: string): string =>
  shellWord(path.startsWith('-') ? `./${path}` : path);

/** preprocess_xml drops a value that looks like an option. It expands `$$` to nothing, and GEOS refuses a leading space. */
const asParameterValue = (value: string): string =>
  /^-(?!\d*\.?\d+$)/.test(value) ? `$$${value}` : value;

/** The shell command that runs a bundle which lies in `folder`. */
export function rerunCommand(
  { deck, decks, options, files }: Plan,
  folder: string,
  run?: PublicRun,
): string {
  const geos = (input: string): string =>
    [
      ...(run?.launcher ?? []).map(shellWord),
      'geosx',
      input,
      ...(run?.options ?? []).map(shellWord),
    ].join(' ');
  const inputs = (from: string): string =>
    decks.map((path) => `-i ${asArgument(join(from, path))}`).join(' ');
  const enter = folder === '.' ? '' : `cd ${asArgument(folder)} && `;
  if (options.data === 'embed') return `geos-deck run -- geosx ${inputs(folder)}`;
  if (options.layout === 'tree' && deck.rules === 'preprocessor') {
    const overrides = Object.entries(options.parameters ?? {}).map(
      ([name, value]) => ` -p ${shellWord(name)} ${shellWord(asParameterValue(String(value)))}`,
    );
    const compiled = asArgument(`${deck.problemName}.preprocessed`);
    return `${enter}preprocess_xml ${inputs('.')}${overrides.join('')} -c ${compiled} && ${geos(`-i ${compiled} -n ${asArgument(deck.problemName)}`)}`;
  }
  return files.some(({ path }) => path === BOUNDARY_TABLE.file)
    ? enter + geos(inputs('.'))
    : geos(inputs(folder));
}
