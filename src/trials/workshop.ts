import { mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { isOriginal, type Original, type PlannedFile } from '../bundle/plan/plan';
import { writeFailed } from '../bundle/write/faults';
import { writeChunks } from '../bundle/write/folder';
import { READ_ONLY } from '../bundle/write/share';
import { Staging } from '../bundle/write/staging';
import { realLocation } from '../files/disk';
import { modeFor, type Permissions } from '../files/permissions';
import { pieceAttribute } from '../geos/input-files';
import { entryOf } from '../text/remember';
import { filesOf, type Item } from './item';
import { printItems } from './print';

/** From this size, the trials share one copy of a file. */
const LINKED_FROM_BYTES = 1_000_000;

/** Beside the user's files, where the nodes of a cluster can see it too. Failing that, in the temporary folder. */
function makeScratch(): Staging {
  try {
    return new Staging(process.cwd(), true);
  } catch {
    return new Staging(realLocation(tmpdir()), true);
  }
}

const stampOf = (path: string): string => {
  const { size, mtimeMs } = statSync(path, { throwIfNoEntry: false }) ?? {};
  return `${size} ${mtimeMs}`;
};

/** Writes trial decks, each into a fresh folder. It works from copies, so the user may edit the originals meanwhile. */
export class Workshop {
  private readonly scratch = makeScratch();
  private readonly stored = new Map<Original, Promise<{ path: string; stamp: string }>>();
  private made = 0;

  /** The deck holds the text of `originals`. */
  constructor(
    private readonly deckName: string,
    private readonly originals: readonly Permissions[],
  ) {
    for (const left of this.scratch.abandoned()) this.scratch.discard(left);
  }

  /** Copies the data of the decks that trials will be made from. */
  async keep(...roots: Item[]): Promise<void> {
    for (const file of roots.flatMap(filesOf)) {
      if (isOriginal(file.content)) {
        await this.copyOf(file, file.content).catch((cause: unknown) =>
          writeFailed(cause, this.scratch.path),
        );
      }
    }
  }

  /** `use` gets the deck's path. Its folder is removed afterwards. */
  withDeck<T>(root: Item, use: (deck: string) => Promise<T>): Promise<T> {
    return this.withFiles(
      [
        ...filesOf(root),
        {
          path: this.deckName,
          content: Buffer.from(printItems(root)),
          mode: modeFor(this.originals, this.scratch.path),
        },
      ],
      use,
    );
  }

  /** As `withDeck`, for files that hold the deck. */
  async withFiles<T>(files: readonly PlannedFile[], use: (deck: string) => Promise<T>): Promise<T> {
    const folder = join(this.scratch.path, `trial-${++this.made}`);
    try {
      for (const file of files) {
        await this.write(file, join(folder, file.path)).catch((cause: unknown) =>
          writeFailed(cause, this.scratch.path),
        );
      }
      return await use(join(folder, this.deckName));
    } finally {
      for (const path of [folder, `${folder}.log`]) this.scratch.discard(path);
    }
  }

  close(): void {
    this.scratch.remove();
  }

  private async write(file: PlannedFile, path: string): Promise<void> {
    const { content } = file;
    const mode = modeFor([file], this.scratch.path);
    mkdirSync(dirname(path), { recursive: true });
    if (!isOriginal(content)) return writeFileSync(path, content, { mode });
    const copy = await this.copyOf(file, content);
    // GEOS would look for the pieces of a linked mesh beside its target.
    if (content.file.size < LINKED_FROM_BYTES || pieceAttribute(path)) {
      writeFileSync(path, readFileSync(copy), { mode });
    } else symlinkSync(copy, path);
  }

  /** A copy that a trial has written to is made again. */
  private async copyOf(file: PlannedFile, original: Original): Promise<string> {
    const { path, stamp } = await entryOf(this.stored, original, async () => {
      const copy = join(this.scratch.path, `stored-${++this.made}${extname(file.path)}`);
      await writeChunks(
        copy,
        modeFor([file], this.scratch.path) & READ_ONLY,
        original.reader.stream(original.file),
      );
      return { path: copy, stamp: stampOf(copy) };
    });
    if (stampOf(path) === stamp) return path;
    this.stored.delete(original);
    return this.copyOf(file, original);
  }
}
