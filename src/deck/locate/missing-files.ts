import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import { readableName } from '../../files/byte-names';
import { against } from '../../files/paths';
import type { FileSource } from '../../files/source';
import type { ProblemDetails } from '../../problems/problem';

const LONGEST_PATH = 4096;

const folded = (name: string): string => name.normalize('NFC').toLowerCase();

/** Works out why a file is not where a deck says. It lists each folder once, however many files are missing from it. */
export class MissingFiles {
  private readonly listings = new Map<
    string,
    { exact: Set<string>; byFolded: Map<string, string> }
  >();

  constructor(
    private readonly source: FileSource,
    private readonly mainFolder: string,
  ) {}

  explain(folder: string, written: string): ProblemDetails {
    if (written.length > LONGEST_PATH) return {};
    const hint = this.hint(folder, written);
    if (hint !== undefined) return { hint };
    let absent: string | undefined;
    for (let above = dirname(written); above !== dirname(above); above = dirname(above)) {
      if (this.source.lookup(against(folder, above)).kind !== 'missing') break;
      absent = above;
    }
    if (absent === undefined) return {};
    return {
      missingFolder: this.source.describe(resolve(folder, absent)),
      missingFile: readableName(written),
      hint: `there is no folder ${absent}/`,
    };
  }

  private hint(folder: string, written: string): string | undefined {
    if (written.includes('\\')) {
      return 'GEOS does not take a backslash for a folder separator; write /';
    }
    const twin = this.lookAlike(isAbsolute(written) ? '/' : folder, written);
    if (twin?.normalize('NFC') === written.normalize('NFC')) {
      return 'a name that looks the same exists, but its accents are in another Unicode form, as macOS writes them; rename it';
    }
    if (twin !== undefined) return `"${twin}" exists and differs only by letter case`;
    if (this.source.lookup(against(this.mainFolder, written)).kind === 'file') {
      const fixed = relative(folder, resolve(this.mainFolder, written));
      return `it exists in the main deck's folder, but a path counts from the file that holds it; write "${fixed}"`;
    }
    return /^~|\$/.test(written)
      ? 'GEOS expands neither ~ nor variables, and a parameter cannot name an included file'
      : undefined;
  }

  private lookAlike(folder: string, written: string): string | undefined {
    const parts: string[] = [];
    for (const part of written.split('/')) {
      const match = /^\.{0,2}$/.test(part) ? part : this.nameIn([folder, ...parts].join('/'), part);
      if (match === undefined) return undefined;
      parts.push(match);
    }
    const path = parts.join('/');
    return basename(path) !== '' && this.source.lookup(against(folder, path)).kind === 'file'
      ? path
      : undefined;
  }

  private nameIn(folder: string, name: string): string | undefined {
    let listing = this.listings.get(folder);
    if (!listing) {
      const names = this.source.list(folder).sort().reverse();
      listing = {
        exact: new Set(names),
        byFolded: new Map(names.map((each) => [folded(each), each])),
      };
      this.listings.set(folder, listing);
    }
    return listing.exact.has(name) ? name : listing.byFolded.get(folded(name));
  }
}
