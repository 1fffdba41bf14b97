import { extname } from 'node:path';
import type { Target } from '../../deck/node';
import { SPECIAL_CHARACTER } from '../../deck/preprocessor/detect';
import type { Source } from '../../deck/sources';
import { FORBIDDEN_IN_PATH, NAME_LIKE_PATH } from '../../geos/input-files';

/** No zip or manifest can hold these. */
const NEVER = /[\\\p{Cc}]/gu;
const NOT_IN_DATA_PATH = new RegExp(`${FORBIDDEN_IN_PATH.source}|${SPECIAL_CHARACTER.source}`, 'g');

/** A path from the main deck's folder as a path inside the bundle. */
export function keptInside(label: string): string {
  return label
    .replace(NEVER, '_')
    .split('/')
    .map((part) => (/^\.{0,2}$/.test(part) ? '__' : part))
    .join('/');
}

export function acceptedByGeos(path: string, isNameLike: boolean = false): string {
  const accepted = path.replace(NOT_IN_DATA_PATH, '_');
  return isNameLike ? accepted.replace(new RegExp(NAME_LIKE_PATH.forbidden, 'g'), '_') : accepted;
}

/** Hands out paths in a bundle so that no two collide, even where the file system ignores case. */
export class Destinations {
  /** By folded path: the exact spelling of a folder, or null for a file. */
  private readonly taken = new Map<string, string | null>();

  constructor(reserved: readonly string[]) {
    for (const path of reserved) this.claim(path);
  }

  /** `wanted`, with `-2`, `-3` and so on added to any part of it that is taken. The extension is kept. */
  claim(wanted: string): string {
    const parts = wanted.split('/');
    return parts.reduce((folder, part, index) => {
      const isFile = index === parts.length - 1;
      const extension = isFile ? extname(part) : '';
      const stem =
        (index === 0 ? '' : `${folder}/`) + part.slice(0, part.length - extension.length);
      for (let attempt = 1; ; attempt++) {
        const path = `${stem}${attempt === 1 ? '' : `-${attempt}`}${extension}`;
        const folded = path.normalize('NFD').toUpperCase().toLowerCase();
        if (!this.taken.has(folded)) this.taken.set(folded, isFile ? null : path);
        else if (isFile || this.taken.get(folded) !== path) continue;
        return path;
      }
    }, '');
  }

  /** Files that can stay where they are choose first, so that a bundle made again keeps its paths. */
  assign(sources: readonly Source[], wantedFor: (target: Target) => string): void {
    const moves = ({ target }: Source): number => Number(wantedFor(target) !== target.label);
    for (const source of sources.toSorted((a, b) => moves(a) - moves(b))) {
      source.bundlePath = this.claim(wantedFor(source.target));
    }
  }
}
