import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Main = (commandLine: string[]) => Promise<void>;

/** What a code cache starts with. The program's size tells two builds of one Node release apart. */
export function runtimeStamp(): Buffer {
  const { version, versions, platform, arch, execPath } = process;
  return Buffer.from(
    `${JSON.stringify([version, versions, platform, arch, statSync(execPath).size])}\n`,
  );
}

/** V8 accepts a cache from another patch release of Node, and then crashes. So its own check is not relied on. */
function cacheOfThisRuntime(folder: string): Buffer | undefined {
  try {
    const saved = readFileSync(join(folder, 'main.cache'));
    const stamp = runtimeStamp();
    return saved.subarray(0, stamp.length).equals(stamp) ? saved.subarray(stamp.length) : undefined;
  } catch {
    // The build has not saved one yet.
    return undefined;
  }
}

/** Loads the bundled command line. The code cache that the build saved spares compiling it on every run. */
export function launch(folder: string): { main: Main; script: Script } {
  const filename = join(folder, 'main.js');
  const cachedData = cacheOfThisRuntime(folder);
  // The bundle is pure ASCII, and is already wrapped in a function.
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const exported = { exports: {} as { main: Main } };
  (script.runInThisContext() as (...context: unknown[]) => void)(exported, require, folder);
  return { main: exported.exports.main, script };
}

if (require.main === module) void launch(__dirname).main(process.argv.slice(2));
