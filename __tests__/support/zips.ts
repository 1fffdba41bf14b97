import { buffer } from 'node:stream/consumers';
import { openPromise } from 'yauzl';
import { ZipFile } from 'yazl';
import { write } from './workspace';

export async function unzipped(path: string) {
  const zip = await openPromise(path, { autoClose: false });
  const files: Record<string, Buffer> = {};
  for await (const entry of zip.eachEntry()) {
    files[entry.fileName] = await buffer(await zip.openReadStreamPromise(entry));
  }
  zip.close();
  return files;
}

export function zipOf(files: Record<string, Buffer | string>, modes: Record<string, number> = {}) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) {
    zip.addBuffer(Buffer.from(content), name, { mode: modes[name] ?? 0o100644 });
  }
  zip.end();
  return buffer(zip.outputStream);
}

export async function unzip(path: string, folder: string) {
  write(await unzipped(path), folder);
}
