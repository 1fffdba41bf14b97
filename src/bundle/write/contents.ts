import type { Problem } from '../../problems/problem';
import type { Manifest, ManifestOutput } from '../manifest';
import { digestOfPlanned, isOriginal, type Plan, type PlannedFile, sizeOf } from '../plan/plan';
import { buildManifest } from './build-manifest';

/** The bytes of a plan's files, for any kind of writer. It reports progress, and ends with the manifest. */
export class Contents {
  private readonly total: number;
  private done = 0;

  constructor(private readonly plan: Plan) {
    const unwritten = plan.sources.map(({ fate, target }) =>
      target.kind === 'file' && (fate === 'linked' || fate === 'omitted') ? target.size : 0,
    );
    this.total = [...plan.files.map(sizeOf), ...unwritten].reduce((sum, size) => sum + size, 0);
  }

  /** A chunk is valid only until the next one is asked for. */
  async *chunks({ path, content }: PlannedFile): AsyncGenerator<Buffer> {
    for await (const chunk of isOriginal(content)
      ? content.reader.stream(content.file)
      : [content]) {
      yield chunk;
      this.advance(path, chunk.length);
    }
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

  private advance(item: string, length: number): void {
    this.done += length;
    this.plan.options.onProgress?.({ item, done: this.done, total: this.total, unit: 'bytes' });
  }
}
