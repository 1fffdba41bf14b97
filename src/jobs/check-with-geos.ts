import { dirname } from 'node:path';
import { layOutFlat } from '../bundle/plan/flat';
import { type Deck, loadDeck } from '../deck/load';
import { type DeckNode, lastDefinition } from '../deck/model';
import { disk } from '../files/disk';
import { FileReader } from '../files/reader';
import { stopIfAborted, unlessBad } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { reportedProblems } from '../run/reported-problems';
import type { TrialCommand } from '../run/trial';
import { UserLines } from '../run/user-lines';
import { Workshop } from '../search/trials/workshop';
import { valueOf } from '../xml/tree';

/** The deck, ended after its first cycle. */
function withOneCycle(deck: Deck): Deck {
  const ended = (section: DeckNode): DeckNode => {
    if (section.tag !== 'Events' || valueOf(section, 'maxCycle') === '0') return section;
    const { origin, offset } = lastDefinition(section);
    const maxCycle = { name: 'maxCycle', value: '1', raw: '1', lead: ' ', opening: '="', origin, offset };
    return { ...section, attributes: [...section.attributes.filter(({ name }) => name !== maxCycle.name), maxCycle] };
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
      const written = await loadDeck(
        { reader: new FileReader(disk), paths: [path], rules: 'geos', isBundled: true },
        [],
      ).catch(unlessBad);
      const outcome = await command.run(path, timeout, signal);
      stopIfAborted(signal);
      return reportedProblems(outcome, deck, written && new UserLines(deck, written), dirname(path));
    });
  } finally {
    workshop.close();
  }
}
