import { extname } from 'node:path';
import type { ManifestOutput } from '../../bundle/manifest';
import { acceptedByGeos, Destinations } from '../../bundle/plan/destinations';
import { digestOfPlanned, isOriginal, type PlannedFile } from '../../bundle/plan/plan';
import type { Deck } from '../../deck/deck';
import { contentHasher } from '../../deck/meaning/content-hash';
import type { Source } from '../../deck/sources';
import type { Digest } from '../../files/source';
import { entryOf } from '../../text/remember';

export const SHARED_FOLDER = 'data';

export interface StoredFile extends PlannedFile {
  digest: Digest;
}

/** The files of a study. Each content is stored once, however many runs use it and by whatever name. */
export class Store {
  readonly files = new Map<string, StoredFile>();
  private readonly paths = new Map<string, string>();
  private readonly destinations = new Destinations([]);

  /** `key` is equal for equal contents. */
  pathOf(key: string, wanted: string): string {
    return entryOf(this.paths, key, () => this.destinations.claim(wanted));
  }

  readonly pathFor = async (deck: Deck, { target }: Source, wanted: string): Promise<string> => {
    const key =
      target.kind === 'file'
        ? await contentHasher(deck)(target, true)
        : extname(wanted) + (target.digest?.sha256 ?? wanted);
    // Any run may name it where GEOS is strictest.
    return this.pathOf(key, acceptedByGeos(wanted, true));
  };

  /** Returns what the study holds at the file's path. It keeps nothing that was parsed of it. */
  async add(file: PlannedFile): Promise<ManifestOutput> {
    const { path, content } = file;
    if (!this.files.has(path)) {
      const kept = isOriginal(content)
        ? { file: content.file, reader: content.reader.afresh() }
        : content;
      this.files.set(path, { ...file, content: kept, digest: await digestOfPlanned(file) });
    }
    return { path, ...(this.files.get(path) as StoredFile).digest };
  }

  addText(path: string, text: string): Promise<ManifestOutput> {
    return this.add({ path, content: Buffer.from(text) });
  }
}
