import { join } from 'node:path';
import { flattenToXml } from '../../src';
import { loadDeck } from '../../src/deck/load';
import { editedFile } from '../../src/deck/edit/edited-file';
import { identityOf, objectsIn } from '../../src/deck/node';
import { disk } from '../../src/files/disk';
import { FileReader } from '../../src/files/reader';
import { CATALOGUE } from '../../src/geos/catalogue/catalogue';
import type { Period } from '../../src/geos/releases';
import { HISTORY } from '../../src/upgrade/history/history';
import { describeChange } from '../../src/upgrade/entry';
import { upgradeDeck } from '../../src/upgrade/upgrade';
import { valueOf } from '../../src/xml/tree';
import { done } from '../support/decks';
import { RUN_CASES } from '../support/history-cases';
import { deckOf } from '../support/old-decks';
import { READ_CASES } from '../support/read-cases';
import { DATA, edited, pipe } from '../support/runnable';
import { read, TOP, write } from '../support/workspace';

const CASES = [
  ...RUN_CASES.map(({ id, deck, files, holds }) => ({
    id,
    deck,
    files,
    outcome: holds ?? 'physics-changed',
  })),
  ...Object.entries(READ_CASES).map(([id, [sections, outcome]]) => ({
    id,
    deck: deckOf(sections),
    files: {},
    outcome,
  })),
];

const changeOf = (id: string) => HISTORY.find((change) => change.id === id);

/** What one change does to a deck of some age, on the way to the GEOS of that change's day. */
async function effectOf(id: string, text: string, period: Period) {
  const change = changeOf(id);
  write({ 'deck.xml': text });
  const deck = await loadDeck({ reader: new FileReader(disk), paths: ['deck.xml'] }, []);
  const vocabulary = {
    ...CATALOGUE,
    period: () => ({ since: change.date, before: `${change.date}+` }),
  };
  const empty = objectsIn(deck.root, 'FieldSpecifications').filter(
    (node) => valueOf(node, 'setNames') === '{ nowhere }',
  );
  const target = { vocabulary, emptySpecifications: async () => new Set(empty.map(identityOf)) };
  const { edits, made, problems, demands } = await upgradeDeck(deck, target, {
    told: { period, by: 'option' },
    shown: {},
  });
  const isItsOwn = ({ message }) =>
    message.includes(describeChange(change)) &&
    (change.kind !== 'physics' || message.includes(change.summary));
  const { origin } = deck.root.definitions[0];
  return {
    text: editedFile(Buffer.from(text), origin.document, edits.in(origin)).toString(),
    edits: made.filter((edit) => edit.change === change).length,
    codes: [
      ...new Set(
        [...problems, ...demands.map(({ problem }) => problem)]
          .filter(isItsOwn)
          .map(({ code }) => code),
      ),
    ],
  };
}

const before = (change) => ({
  since: change.oldSince?.date,
  before: change.oldSince ? change.date : '2022-10-01',
});

test('each change has one case, which GEOS runs unless the change is marked as only read', () => {
  const idsWith = (proof: string) =>
    HISTORY.filter((change) => change.proof === proof)
      .map(({ id }) => id)
      .sort();
  expect(RUN_CASES.map(({ id }) => id).sort()).toEqual(idsWith('run'));
  expect(Object.keys(READ_CASES).sort()).toEqual(idsWith('read'));
});

describe.each(CASES)('$id', ({ id, deck, files, outcome }) => {
  const change = changeOf(id);
  beforeEach(() => write({ ...DATA, ...files }));

  test('edits an older deck, or tells it what has changed', async () => {
    const effect = await effectOf(id, deck, before(change));
    if (['physics-changed', 'not-upgraded'].includes(outcome)) {
      expect(effect).toMatchObject({ edits: 0, codes: [outcome] });
    } else {
      expect([effect.text, effect.edits > 0]).toEqual([expect.stringContaining(outcome), true]);
    }
  });

  test('leaves alone a deck that it does not concern', async () => {
    const unconcerned = read(join(TOP, 'samples/laplace/laplace_base.xml')).replace(
      '</Problem>',
      '<Events maxTime="1"/></Problem>',
    );
    expect(await effectOf(id, unconcerned, before(change))).toMatchObject({ edits: 0, codes: [] });
  });

  if (change.kind !== 'form') {
    test('leaves alone the same deck if it is newer', async () => {
      expect(await effectOf(id, deck, { since: change.date })).toMatchObject({
        edits: 0,
        codes: [],
      });
    });

    test('only warns if the age is not known', async () => {
      const { edits, codes } = await effectOf(id, deck, {});
      expect(edits).toBe(0);
      expect(codes.join(' ')).toMatch(/^(\w+-changed ?)+$/);
    });
  } else if (outcome !== 'not-upgraded') {
    test('leaves alone what it has made', async () => {
      const { text } = await effectOf(id, deck, before(change));
      expect(await effectOf(id, text, { since: change.date })).toMatchObject({
        edits: 0,
        codes: [],
      });
    });
  }
});

test('only a condition on an empty set is let pass', async () => {
  write({ 'deck.xml': edited(pipe(), ['xMax="{ 11, 11, 11 }"', 'xMax="{ 9, 11, 11 }"']) });
  const { xml } = done(await flattenToXml('deck.xml', { upgradeFrom: '2025-07' }));
  expect(xml.match(/name="\w+"(?=.*errorSetMode="warning")/g)).toEqual(['name="inlet"']);
});
