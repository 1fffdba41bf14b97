import { layOutFlat } from '../bundle/plan/flat';
import type { Deck } from '../deck/deck';
import { type DeckNode, lastDefinition } from '../deck/node';
import { stopIfAborted } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { userLinesOf } from '../run/log/user-lines';
import { valueOf } from '../xml/tree';
import type { TrialCommand } from './command';
import { reportedProblems } from './reported-problems';
import { Workshop } from './workshop';

/** The deck, ended after its first cycle. */
function withOneCycle(deck: Deck): Deck {
  const ended = (section: DeckNode): DeckNode => {
    if (section.tag !== 'Events' || valueOf(section, 'maxCycle') === '0') return section;
    const { origin, offset } = lastDefinition(section);
    const maxCycle = {
      name: 'maxCycle',
      value: '1',
      raw: '1',
      lead: ' ',
      opening: '="',
      origin,
      offset,
    };
    return {
      ...section,
      attributes: [...section.attributes.filter(({ name }) => name !== maxCycle.name), maxCycle],
    };
  };
  return { ...deck, flatRoot: { ...deck.flatRoot, children: deck.flatRoot.children.map(ended) } };
}

/** Runs one trial of a deck, and returns what GEOS has to say. */
export async function checkWithGeos(
  deck: Deck,
  command: TrialCommand,
  { timeout = Infinity, signal }: { timeout?: number; signal?: AbortSignal },
): Promise<Problem[]> {
  const { files } = await layOutFlat(
    withOneCycle(deck),
    { options: { data: 'copy' }, folder: '/', linkOnly: false, reserved: [] },
    [],
  );
  const workshop = new Workshop(deck.fileName, []);
  try {
    return await workshop.withFiles(files, async (path) => {
      const lines = await userLinesOf(deck, [path]);
      const trial = await command.run(path, timeout, signal);
      stopIfAborted(signal);
      return reportedProblems(trial, deck, lines);
    });
  } finally {
    workshop.close();
  }
}
