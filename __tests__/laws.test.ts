// What holds between all features: on every form of a deck, and with every edit.
import fs from 'node:fs';
import fc from 'fast-check';
import { archive, check, diff, flatten, pack, packEach } from '../src';
import { type Case, cases, deckOf, edits, filesOf, PARAMETER, UPGRADE } from './support/case-decks';
import { done } from './support/decks';
import { FORMS } from './support/forms';
import { remove, write } from './support/workspace';

fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
  endOnFailure: true,
});

const DECK = 'case/deck.xml';
const forms = fc.constantFrom(...Object.keys(FORMS));
/** A parameter brings in the preprocessor. */
const decks = cases.map((given): Case => ({
  ...given,
  hasParameter: given.rules === 'preprocessor' && given['hasParameter'],
}));

function start(given: Case) {
  for (const name of fs.readdirSync('.')) remove(name);
  write(filesOf(given, deckOf(given)), 'case');
}

/** The form's name, and the options that read it. */
async function inForm({ rules }: Case, form: string): Promise<[string, object]> {
  return [await FORMS[form].make({ rules }), FORMS[form].isOriginal ? { rules } : {}];
}

/** The edited deck's fingerprint. Undefined if the edit is refused, which only these reasons may. */
async function outcomeOf(name: string, options: object, output: string) {
  const result = await flatten(name, { ...options, output });
  const reason = result.problems.find(({ severity }) => severity === 'error');
  if (reason?.hint?.startsWith('flatten the deck first')) return undefined;
  return done(result).manifest.fingerprint;
}

/** A law must not hold only because its edits are refused. */
async function holds<T extends [unknown, ...unknown[]]>(
  inputs: { [Index in keyof T]: fc.Arbitrary<T[Index]> },
  law: (...values: T) => Promise<'refused' | void>,
) {
  const counts = { all: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(fc.tuple(...inputs), async (values) => {
      const outcome = await law(...(values as T));
      counts.all++;
      if (outcome === 'refused') counts.refused++;
    }),
  );
  expect(counts.refused).toBeLessThan(counts.all / 5);
}

test('an edit gives the same deck on every form, or is refused with the reason', () =>
  holds([decks, forms, edits], async (given, form, edit) => {
    fc.pre(
      form !== 'files' &&
        (edit !== PARAMETER || Boolean(given.hasParameter && FORMS[form].keepsParameters)),
    );
    start(given);
    const [name, reading] = await inForm(given, form);
    const ofFiles = await outcomeOf(DECK, { ...edit.options, rules: given.rules }, 'a');
    const ofForm = await outcomeOf(name, { ...edit.options, ...reading }, 'b');
    if (!ofFiles || !ofForm) return 'refused';
    expect(ofForm).toBe(ofFiles);
  }));

test('an edit gives the deck that the same edit by hand gives', () =>
  holds([decks, edits, fc.boolean()], async (given, edit, asTree) => {
    fc.pre(edit !== PARAMETER || Boolean(given.hasParameter));
    start(given);
    const { rules } = given;
    write(filesOf(given, edit.byHand(given)), 'hand');
    const layout = asTree && [UPGRADE, PARAMETER].includes(edit) ? 'tree' : 'flat';
    const promised = await outcomeOf(DECK, { ...edit.options, rules, layout }, 'a');
    if (!promised) return 'refused';
    const byHand = await outcomeOf('hand/deck.xml', { rules }, 'b');
    if (promised !== byHand) expect(done(await diff('b', 'a')).changes).toEqual([]);
    expect([promised, await outcomeOf('a', {}, 'written')]).toEqual([byHand, byHand]);
  }));

const shapes = fc.constantFrom(
  {},
  { canonical: true },
  { stripComments: true },
  { layout: 'tree' },
);

test('upgrading twice is upgrading once', () =>
  holds(
    [decks, forms, shapes, fc.constantFrom('once', 'once/deck.xml')],
    async (given, form, shape, again) => {
      start(given);
      // Without its events the upgraded deck has no new input, which would tell that it is no longer old.
      if (given.hasSlips) {
        const idle = deckOf({ ...given, hasWell: false });
        write(
          filesOf(given, {
            ...idle,
            children: idle.children.filter(({ tag }) => tag !== 'Events'),
          }),
          'case',
        );
      }
      const [name, reading] = await inForm(given, form);
      const once = await outcomeOf(name, { ...UPGRADE.options, ...reading, ...shape }, 'once');
      if (!once) return 'refused';
      const isMerged = !('layout' in shape) || !FORMS[form].keepsParameters;
      const rules = isMerged ? 'geos' : given.rules;
      expect(await outcomeOf(again, { ...UPGRADE.options, rules }, 'twice')).toBe(once);
    },
  ));

async function verdictOf(name: string, reading: object) {
  const { problems, allowed } = done(await check(name, { ...reading, schema: 'none' }));
  // How the definitions were merged is said only where they still stand apart.
  const judged = (found: typeof problems) =>
    found
      .filter(({ code }) => code !== 'override')
      .map(({ severity, rule, message }) => `${severity} ${rule} ${message}`)
      .sort();
  return { problems: judged(problems), allowed: judged(allowed) };
}

test('check gives the same verdict on every form that keeps comments', () =>
  holds([decks, forms], async (given, form) => {
    fc.pre(form !== 'files' && !FORMS[form].dropsComments);
    start({ ...given, hasSlips: true });
    const verdict = await verdictOf(DECK, { rules: given.rules });
    expect([...verdict.problems, ...verdict.allowed].join()).toContain('unit-slip');
    expect(await verdictOf(...(await inForm(given, form)))).toEqual(verdict);
  }));

test('no edit inherits a claim', () =>
  holds([decks, edits, fc.boolean()], async (given, edit, isStudy) => {
    fc.pre(edit !== PARAMETER);
    start(given);
    const { folder, manifest } = done(await archive(DECK, { rules: given.rules, output: 'out' }));
    const times = { start: '2026-01-01T00:00:00Z', end: '2026-01-01T01:00:00Z' };
    const record = {
      formatVersion: 1,
      command: ['geosx'],
      geosVersion: [],
      restart: null,
      ...times,
      exitCode: 0,
      signal: null,
    };
    write({ 'run.json': JSON.stringify({ ...record, fingerprint: manifest.fingerprint }) }, folder);
    const options = { ...edit.options, output: 'a.zip' };
    const edited = await (isStudy ? packEach(['out'], options) : pack('out', options));
    if (!edited.completed) return 'refused';
    const again = done(await pack(isStudy ? 'a.zip/out' : 'a.zip', { output: 'b.zip' }));
    expect(again.manifest.fingerprint).not.toBe(manifest.fingerprint);
    for (const { summary } of [edited, again]) {
      expect(summary).toContain('Outcome before the deck was edited');
    }
  }));
