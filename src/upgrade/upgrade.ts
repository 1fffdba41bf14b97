import type { Deck } from '../deck/load';
import { at, type Spot } from '../deck/model';
import { describeRelease, type Release } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import { error, type Problem, warning } from '../problems/problem';
import { type Age, DEFAULT_CHANGES, defaultMeant, relyingOn } from './defaults';
import { Draft } from './draft/draft';
import { DraftElement } from './draft/element';
import type { Editor, Step } from './step';
import { STEPS } from './steps/history';

/** One edit, at its place in the original. */
export interface UpgradeEdit {
  what: string;
  release: Release;
  source: string;
  spot: Spot;
}

export interface Upgrade {
  draft: Draft;
  edits: UpgradeEdit[];
  /** Errors where the user must decide, and warnings of defaults. */
  problems: Problem[];
}

export function describeChange({ release, source }: Pick<UpgradeEdit, 'release' | 'source'>): string {
  return source.startsWith('PR') ? `${describeRelease(release)}, ${source}` : `by ${describeRelease(release)}`;
}

function editorFor(
  change: Pick<Step, 'release' | 'source'>,
  { draft, edits, problems }: Upgrade,
  target: Vocabulary,
): Editor {
  const { release, source } = change;
  return {
    draft,
    target,
    note(element, what, spot = element.spot) {
      element.marks.push(`${what} (${release})`);
      edits.push({ what, release, source, spot });
    },
    refuse: (spot, cause, hint) =>
      void problems.push(error('not-upgraded', `${cause} (${describeChange(change)})`, { ...at(spot), hint })),
  };
}

function keepDefaults(upgrade: Upgrade, target: Vocabulary, age: Age): void {
  for (const change of DEFAULT_CHANGES) {
    const { attribute, old, now, caveat } = change;
    const warn = (element: DraftElement, message: string, hint?: string): void =>
      void upgrade.problems.push(warning('default-changed', message, { ...at(element.spot), hint }));
    const changed = `the default of ${attribute} went from ${old} to ${now} (${describeChange(change)})`;
    for (const element of relyingOn(change, upgrade.draft, target)) {
      const meant = defaultMeant(change, element, age);
      if (meant === undefined)
        warn(
          element,
          `${changed}, and it is not known which this deck was written for`,
          `write out the one that is meant`,
        );
      if (meant !== 'old') continue;
      editorFor(change, upgrade, target).note(
        element.set(attribute, old),
        `kept the old default ${attribute}="${old}"`,
      );
      if (caveat !== undefined) warn(element, `${changed}, so ${old} is written out`, caveat);
    }
  }
}

/** Applies each step that the target needs to a draft of the deck's files. */
export async function upgradeDeck(deck: Deck, target: Vocabulary, known: Age): Promise<Upgrade> {
  const upgrade: Upgrade = { draft: await Draft.of(deck), edits: [], problems: [] };
  for (const step of STEPS)
    if (target.isSchema ? step.isIn(target) : !step.needsSchema) await step.apply(editorFor(step, upgrade, target));
  const [before] = [known.before, upgrade.edits[0]?.release].filter((release) => release !== undefined).sort();
  keepDefaults(upgrade, target, { ...known, before });
  return upgrade;
}
