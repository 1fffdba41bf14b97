import { holdsText } from '../../geos/attributes/text-attributes';
import { NUMBER } from '../../geos/attributes/value-syntax';
import { METADATA_ATTRIBUTES } from '../../geos/sections';
import { warning, type Problem } from '../../problems/problem';
import { folderOf, type Base, type Locator } from '../locate/locator';
import { at, type DeckAttribute, type DeckNode } from '../node';
import { pathsIn } from './path-lists';

/** Notices attributes that GEOS may have gained as file attributes since our table was written. */
export class PossibleFiles {
  private readonly listings = new Map<string, Set<string>>();

  constructor(
    private readonly locator: Locator,
    private readonly problems: Problem[],
  ) {}

  check(node: DeckNode, attribute: DeckAttribute): void {
    const { name, value } = attribute;
    if (!/[a-df-zA-DF-Z]/.test(value) || holdsText(name) || METADATA_ATTRIBUTES.has(name)) return;
    const bases = [folderOf(attribute.origin.file), this.locator.main];
    const path = pathsIn(value).find(
      (item) => !NUMBER.test(item) && bases.some((base) => this.isFile(base, item)),
    );
    if (path === undefined) return;
    const message = `${name} names the existing file "${path}", but is not known as a file attribute, so the file is left behind`;
    const hint = `if GEOS reads it, give --file-attr '//${node.tag}/@${name}' or --schema`;
    this.problems.push(warning('possible-file', message, { ...at(attribute), hint }));
  }

  /** One listing per folder spares a system call for nearly every value. */
  private isFile(base: Base, path: string): boolean {
    if (!this.listings.has(base.path)) {
      this.listings.set(base.path, new Set(this.locator.reader.source.list(base.path)));
    }
    const [first = ''] = path.split('/', 1);
    return (
      (/^\.{0,2}$/.test(first) || this.listings.get(base.path)?.has(first) === true) &&
      this.locator.exists(base, path)
    );
  }
}
