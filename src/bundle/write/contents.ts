import type { Progress } from '../../files/source';
import type { Problem } from '../../problems/problem';
import type { Manifest, ManifestOutput } from '../manifest';
import { digestOfPlanned, isOriginal, type Plan, type PlannedFile, sizeOf } from '../plan/plan';
import { buildManifest } from './build-manifest';

/** Gives the bytes of planned files, and reports how far that has come. */
export class CopyProgress {
  private readonly total: number;
  private done = 0;

  constructor(
    sizes: readonly number[],
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.total = sizes.reduce((sum, size) => sum + size, 0);
  }

  /** A chunk is valid only until the next one is asked for. */
  async *chunks({ path, content }: PlannedFile): AsyncGenerator<Buffer> {
    const chunks = isOriginal(content) ? content.reader.stream(content.file) : [content];
    for await (const chunk of chunks) {
      yield chunk;
      this.advance(path, chunk.length);
    }
  }

  protected advance(item: string, length: number): void {
    this.done += length;
    this.onProgress?.({ item, done: this.done, total: this.total, unit: 'bytes' });
  }
}

/** The bytes of a plan's files, for any kind of writer. It ends with the manifest. */
export class Contents extends CopyProgress {
  constructor(private readonly plan: Plan) {
    const unwritten = plan.sources.map(({ fate, target }) =>
      target.kind === 'file' && (fate === 'linked' || fate === 'omitted') ? target.size : 0,
    );
    super([...plan.files.map(sizeOf), ...unwritten], plan.options.onProgress);
  }

  /** Once every file has been written, so that each is hashed in the same pass that copies it. */
  async manifest(problems: Problem[]): Promise<Manifest> {
    const { plan } = this;
    for (const { target } of plan.sources) {
      if (target.kind === 'file') {
        await plan.deck.reader.digest(target, (length) => this.advance(target.label, length));
      }
    }
    const outputs: ManifestOutput[] = [];
    for (const file of plan.files) {
      outputs.push({ path: file.path, ...(await digestOfPlanned(file)) });
    }
    return buildManifest(plan, outputs, problems);
  }
}
