import { delimiter } from 'node:path';
import { disk } from './disk';
import { against } from './paths';

/** The file that the system would start for a word. */
export function findProgram(word: string): string | undefined {
  const places = word.includes('/')
    ? [word]
    : (process.env.PATH ?? '').split(delimiter).map((folder) => `${folder || '.'}/${word}`);
  return places
    .map((path) => against(process.cwd(), path))
    .find((path) => {
      const found = disk.lookup(path);
      return found.kind === 'file' && ((found.mode ?? 0) & 0o111) !== 0;
    });
}
