import { basename, dirname } from 'node:path';
import { disk } from '../files/disk';
import { against } from '../files/paths';
import { fail } from '../problems/failure';
import { findGeos, valueIn } from '../run/command/geos-command';
import { optionsAfter } from '../run/command/geos-options';
import { restartNamed } from '../run/command/restart-name';
import { runInGroup } from '../run/process/in-group';
import { isTextList } from '../text/guards';
import { judgeTrial, type Trial } from './trial';

const DECK_MARK = '{}';
const SCRIPT = /\.(py|sh|bash|js|mjs|cjs|pl|rb|R|jl|sif)$/;

const fromHere = (path: string): string => against(process.cwd(), path);

function namesProgram(word: string, index: number): boolean {
  const found = disk.lookup(fromHere(word));
  if (found.kind !== 'file') return false;
  if (index === 0) return word.includes('/');
  return index === 1 || SCRIPT.test(word) || ((found.mode ?? 0) & 0o111) !== 0;
}

/** Trials run in other folders, so the paths of programs, of scripts and of what GEOS reads are made absolute. */
function withAbsolutePaths(command: readonly string[]): string[] {
  const words = command.map((word, index) => (namesProgram(word, index) ? fromHere(word) : word));
  for (const { name, values, end } of optionsAfter(command, findGeos(command) ?? command.length)) {
    const [path] = values;
    if (
      path === undefined ||
      path.includes(DECK_MARK) ||
      (name !== 'restart' && name !== 'input')
    ) {
      continue;
    }
    if (name === 'restart' && disk.lookup(fromHere(`${restartNamed(path)}.root`)).kind !== 'file') {
      fail('usage', `the command's -r names no restart: there is no ${path}.root`);
    }
    words[end - 1] = (command[end - 1] ?? '').slice(0, -path.length) + fromHere(path);
  }
  return words;
}

/** A command in which `{}` stands for a deck. */
export class TrialCommand {
  readonly words: string[];
  /** The index of the word that is GEOS. */
  readonly geosAt?: number;

  constructor(command: readonly string[]) {
    if (!isTextList(command) || command.length === 0) {
      fail('usage', 'the command must be an array of its words');
    }
    if (!command.some((word) => word.includes(DECK_MARK))) {
      fail('usage', `the command must hold ${DECK_MARK}, which stands for the trial deck`, {
        hint: 'as in: -- geosx -i {}',
      });
    }
    this.words = withAbsolutePaths(command);
    this.geosAt = findGeos(command);
  }

  /** Runs it in the deck's folder. With `errorText`, holding that is the failure that counts. */
  async run(
    deck: string,
    timeLimit: number,
    signal: AbortSignal | undefined,
    errorText?: string,
  ): Promise<Trial> {
    const logFile = `${dirname(deck)}.log`;
    const words = this.words.map((word) => word.replaceAll(DECK_MARK, () => deck));
    const start = Date.now();
    const ending = await runInGroup(words, dirname(deck), logFile, timeLimit, signal);
    const seconds = (Date.now() - start) / 1000;
    const { geosVersion, ...judged } = await judgeTrial(ending, logFile, errorText);
    const trial = { ...judged, seconds, folder: dirname(deck) };
    const { geosAt } = this;
    if (geosAt === undefined || ending === 'timed-out') return trial;
    const command = this.words.map((word) => word.replaceAll(DECK_MARK, () => basename(deck)));
    const restart = valueIn({ options: optionsAfter(command, geosAt) }, 'restart') ?? null;
    const times = { start: new Date(start).toISOString(), end: new Date().toISOString() };
    const source = judged.log.error?.source;
    return {
      ...trial,
      record: {
        formatVersion: 1,
        command,
        geosAt,
        geosVersion,
        restart,
        ...times,
        ...ending,
        source,
      },
    };
  }
}
