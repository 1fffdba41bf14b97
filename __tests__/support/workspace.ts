import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const TOP = join(__dirname, '..', '..');
export const FIXTURES = join(TOP, '__tests__', 'fixtures');

export type Files = Record<string, string | Buffer | { link: string }>;

// Importing this module runs each test in an empty folder of its own.
let folder: string;
beforeEach(() => {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'geos-deck-test-')));
  process.chdir(folder);
});
afterEach(() => {
  process.chdir(TOP);
  fs.rmSync(folder, { recursive: true, force: true });
});

export function write(files: Files, under = '.') {
  for (const [name, content] of Object.entries(files)) {
    const path = join(under, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (typeof content === 'object' && 'link' in content) fs.symlinkSync(content.link, path);
    else fs.writeFileSync(path, content);
  }
}

export const read = (path: string) => fs.readFileSync(path, 'utf8');
export const remove = (path: string) => fs.rmSync(path, { recursive: true, force: true });
export const copySamples = (to = '.') => fs.cpSync(join(TOP, 'samples'), to, { recursive: true });

export function edit(path: string, old: string, now: string) {
  expect(read(path)).toContain(old);
  fs.writeFileSync(path, read(path).replace(old, now));
}

/** The files below a folder, hidden ones too. */
export function filesIn(path: string): string[] {
  return fs
    .readdirSync(path, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesIn(join(path, entry.name)).map((name) => `${entry.name}/${name}`)
        : entry.name,
    )
    .sort();
}

/** Every byte below a folder. */
export function contentsOf(path: string) {
  return Object.fromEntries(
    filesIn(path).map((name) => [name, fs.readFileSync(join(path, name), 'latin1')]),
  );
}

/** A file of zeros that takes no room. */
export function writeSparse(path: string, size: number) {
  write({ [path]: '' });
  fs.truncateSync(path, size);
}
