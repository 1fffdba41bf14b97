import { datedInputsOf, periodOfInputs } from '../deck/dating';
import type { Deck } from '../deck/load';
import { at, type DeckNode, type Spot } from '../deck/node';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { describeDate, monthOf, overlapOf, type Period } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import { error, type Problem, warning } from '../problems/problem';
import { type Age, deckHas, vocabularyHas } from './age';
import type { Change, Editor, Entry, MeaningChange, PhysicsChange } from './change';
import { Draft } from './draft/draft';
import type { DraftAttribute, DraftElement } from './draft/element';
import { HISTORY } from './history/history';

/** One edit, at its place in the original. */
export interface UpgradeEdit {
  what: string;
  change: Entry;
  spot: Spot;
  /** GEOS reads what was edited. */
  isRead: boolean;
}

/** A value that the target needs and that only the user can give. */
export interface Demand {
  object: string;
  attribute: string;
  problem: Problem;
}

export interface Upgrade {
  draft: Draft;
  edits: UpgradeEdit[];
  /** Errors where the user must decide, and warnings where the numbers change. */
  problems: Problem[];
  /** The attributes whose present value an edit has copied. */
  copied: DraftAttribute[];
  demands: Demand[];
}

export interface Target {
  vocabulary: Vocabulary;
  emptySpecifications?: () => Promise<ReadonlySet<DeckNode>>;
}

const SETTLE = 'say when the deck last ran with --upgrade-from YYYY-MM';

export function describeChange(change: Entry): string {
  return change.source.startsWith('PR')
    ? `${describeDate(change)}, ${change.source}`
    : describeDate(change);
}

const markOf = (what: string, { date }: Entry): string => `${what} (${monthOf(date)})`;

function editorFor(
  change: Entry,
  { draft, edits, problems, copied, demands }: Upgrade,
  target: Target,
): Editor {
  const dated = (cause: string): string => `${cause} (${describeChange(change)})`;
  return {
    draft,
    target: target.vocabulary,
    emptySpecifications: target.emptySpecifications ?? (() => Promise.resolve(new Set())),
    note(element, what, spot = element.spot) {
      element.marks.push(markOf(what, change));
      edits.push({ what, change, spot, isRead: element.object !== undefined });
    },
    noteCopied: (element, attribute) =>
      void copied.push(...element.attributes.filter(({ name }) => name === attribute)),
    warn: (spot, cause, hint) =>
      void problems.push(warning('physics-changed', dated(cause), { ...at(spot), hint })),
    demand(element, attribute, cause, decision) {
      const details = { ...at(element.spotOf(attribute)), hint: `${decision}; --set can do that` };
      demands.push({
        object: element.name,
        attribute,
        problem: error('not-upgraded', dated(cause), details),
      });
    },
    refuse: (spot, cause, hint) =>
      void problems.push(error('not-upgraded', dated(cause), { ...at(spot), hint })),
  };
}

/** Whether a deck knew the behaviour that a change has ended. A string says why that cannot be told. */
function reliesOnOld(change: Entry & (MeaningChange | PhysicsChange), age: Age): boolean | string {
  const isAfter = deckHas(age, change);
  const hadOld = change.oldSince ? deckHas(age, change.oldSince) : true;
  if (isAfter === true || hadOld === false) return false;
  if (isAfter === false && hadOld === true) return true;
  return isAfter === 'conflict' || hadOld === 'conflict'
    ? "the evidence of this deck's age conflicts"
    : 'it is not known whether this deck is older';
}

/** The comment of an earlier upgrade stands before the element, so a second one would undo the edit. */
const wasKept = (element: DraftElement, change: Entry & MeaningChange): boolean =>
  element.gap.includes(markOf(change.edit, change));

function keepMeaning(
  change: Entry & MeaningChange,
  relies: true | string,
  editor: Editor,
  problems: Problem[],
): void {
  const reliances = change.find(editor.draft).filter(({ element }) => !wasKept(element, change));
  for (const reliance of reliances) {
    const { element, attribute, cure } = reliance;
    const spot = element.spotOf(attribute);
    if (relies === true) {
      reliance.keep(editor);
      editor.note(element, change.edit, spot);
    } else {
      const message = `${change.summary} (${describeChange(change)}); ${relies}, so ${attribute} is left as it is`;
      const hint = `${SETTLE}; or to keep the old behaviour, ${cure}`;
      problems.push(
        warning(change.isDefault ? 'default-changed' : 'meaning-changed', message, {
          ...at(spot),
          hint,
        }),
      );
    }
  }
}

async function tellPhysics(
  change: Entry & PhysicsChange,
  relies: true | string,
  { draft, problems }: Upgrade,
): Promise<void> {
  for (const use of await change.find(draft)) {
    const { spot, size } = 'size' in use ? use : { spot: use, size: undefined };
    const facts = [
      `${change.summary} (${describeChange(change)})`,
      size,
      relies === true ? undefined : relies,
    ];
    const hint = relies === true ? change.advice : `${SETTLE}; if it is older: ${change.advice}`;
    problems.push(
      warning('physics-changed', facts.filter(Boolean).join('; '), { ...at(spot), hint }),
    );
  }
}

async function applyChange(
  change: Change,
  upgrade: Upgrade,
  target: Target,
  age: Age,
): Promise<void> {
  const editor = editorFor(change, upgrade, target);
  if (change.kind === 'form') return change.apply(editor);
  if (change.undoneBy && vocabularyHas(target.vocabulary, change.undoneBy)) return;
  const relies = reliesOnOld(change, age);
  if (relies === false) return;
  if (change.kind === 'meaning') keepMeaning(change, relies, editor, upgrade.problems);
  else await tellPhysics(change, relies, upgrade);
}

async function applyHistory(
  changes: readonly Change[],
  deck: Deck,
  target: Target,
  age: Age,
): Promise<Upgrade> {
  const upgrade: Upgrade = {
    draft: await Draft.of(deck),
    edits: [],
    problems: [],
    copied: [],
    demands: [],
  };
  for (const change of changes) {
    const isInTarget = vocabularyHas(target.vocabulary, change);
    if (isInTarget === false) continue;
    const editsBefore = upgrade.edits.length;
    const problemsBefore = upgrade.problems.length;
    await applyChange(change, upgrade, target, age);
    if (isInTarget) continue;
    const doubt = 'the schema does not show whether your GEOS has this change';
    for (const problem of upgrade.problems.slice(problemsBefore)) problem.message += `; ${doubt}`;
    for (const { what, spot } of upgrade.edits.slice(editsBefore)) {
      upgrade.problems.push(
        warning(
          'meaning-changed',
          `${what} (${describeChange(change)}), though ${doubt}`,
          at(spot),
        ),
      );
    }
  }
  return upgrade;
}

/** Applies the changes of form alone. They need no age. */
export function upgradeForm(deck: Deck, vocabulary: Vocabulary): Promise<Upgrade> {
  const forms = HISTORY.filter(({ kind }) => kind === 'form');
  return applyHistory(forms, deck, { vocabulary }, { shown: {} });
}

/** What a deck's own input tells of its age. An old tag proves only that the deck is older than that tag's end. */
export async function periodShownBy(deck: Deck): Promise<Period> {
  const { edits } = await upgradeForm(deck, CATALOGUE);
  const oldInputs = edits
    .filter(({ isRead }) => isRead)
    .map(({ change }) => ({ before: change.date }));
  return overlapOf([periodOfInputs(datedInputsOf(deck.root)), ...oldInputs]);
}

/** Applies each change that lies between the deck and the target to a draft of the deck's files. */
export function upgradeDeck(deck: Deck, target: Target, age: Age): Promise<Upgrade> {
  return applyHistory(HISTORY, deck, target, age);
}
