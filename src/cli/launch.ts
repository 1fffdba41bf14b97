import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Main = (commandLine: string[]) => Promise<void>;

/**
 * Loads the bundled command line with the V8 code cache that the build saved, which spares compiling it on
 * every run. V8 passes over a cache from another Node version, and the program then just starts slower.
 */
export function launch(folder: string): { main: Main; script: Script } {
  const filename = join(folder, 'main.js');
  let cachedData: Buffer | undefined;
  try {
    cachedData = readFileSync(join(folder, 'main.cache'));
  } catch {
    // The build has not saved one yet.
  }
  // The bundle is pure ASCII, and is already wrapped in a function.
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const exported = { exports: {} as { main: Main } };
  (script.runInThisContext() as (...context: unknown[]) => void)(exported, require, folder);
  return { main: exported.exports.main, script };
}

if (require.main === module) void launch(__dirname).main(process.argv.slice(2));
