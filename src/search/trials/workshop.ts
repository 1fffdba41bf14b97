import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { isOriginal, type Original, type PlannedFile } from '../../bundle/plan/plan';
import { writeFailed } from '../../bundle/write/faults';
import { writeChunks } from '../../bundle/write/folder';
import { realLocation } from '../../files/disk';
import { isOnDisk } from '../../files/source';
import { pieceAttribute } from '../../geos/input-files';
import { filesOf, type Item } from '../model';
import { printItems } from '../print';

/** Below this size a file is copied, so that a trial which writes to it cannot touch the user's own. */
const LINKED_FROM_BYTES = 1_000_000;

/** Beside the user's files, where the nodes of a cluster can see it too. Failing that, in the temporary folder. */
function makeScratch(): string {
  try {
    return mkdtempSync(join(process.cwd(), '.geos-deck-trials-'));
  } catch {
    return mkdtempSync(join(realLocation(tmpdir()), 'geos-deck-trials-'));
  }
}

/** Writes trial decks, each into a fresh folder. */
export class Workshop {
  private readonly scratch = makeScratch();
  private readonly stored = new Map<PlannedFile, Promise<string>>();
  private folders = 0;

  constructor(private readonly deckName: string) {}

  /** `use` gets the deck's path. Its folder is removed afterwards. */
  async withDeck<T>(root: Item, use: (deck: string) => Promise<T>): Promise<T> {
    const folder = join(this.scratch, `trial-${++this.folders}`);
    try {
      await this.write(root, folder).catch((cause: unknown) => writeFailed(cause, this.scratch));
      return await use(join(folder, this.deckName));
    } finally {
      for (const path of [folder, `${folder}.log`]) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  close(): void {
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  private async write(root: Item, folder: string): Promise<void> {
    mkdirSync(folder);
    writeFileSync(join(folder, this.deckName), printItems(root));
    for (const file of filesOf(root)) {
      const path = join(folder, file.path);
      const { content } = file;
      mkdirSync(dirname(path), { recursive: true });
      if (!isOriginal(content)) writeFileSync(path, content);
      // GEOS would look for the pieces of a linked mesh beside its target.
      else if (content.file.size < LINKED_FROM_BYTES || pieceAttribute(path))
        writeFileSync(path, await content.reader.read(content.file));
      else symlinkSync(await this.linkTarget(file, content), path);
    }
  }

  /** The original, if GEOS can open it by its own name. A file from a zip or a revision is unpacked once. */
  private linkTarget(file: PlannedFile, { file: original, reader }: Original): Promise<string> {
    if (isOnDisk(reader.source) && extname(original.path) === extname(file.path)) return Promise.resolve(original.path);
    const copy = join(this.scratch, `stored-${this.stored.size}${extname(file.path)}`);
    if (!this.stored.has(file))
      this.stored.set(
        file,
        writeChunks(copy, 0o600, reader.stream(original)).then(() => copy),
      );
    return this.stored.get(file) as Promise<string>;
  }
}
