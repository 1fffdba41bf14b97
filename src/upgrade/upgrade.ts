import { datedInputsOf, periodOfInputs } from '../deck/dating';
import type { Deck } from '../deck/deck';
import { at, type DeckNode } from '../deck/node';
import { spotOf } from '../deck/values';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { overlapOf, type Period } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import { warning } from '../problems/problem';
import { type Age, deckHas, vocabularyHas } from './age';
import type { Change, MeaningChange, PhysicsChange } from './change';
import { Editor, markOf, type UpgradeTarget } from './editor';
import { describeChange, type Entry } from './entry';
import { HISTORY } from './history/history';

const SETTLE = 'say when the deck last ran with --upgrade-from YYYY-MM';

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

/** A second upgrade would undo the edit. The manifest tells of the first, or else its comment. */
function wasKept(change: Entry & MeaningChange, { keptMeanings }: Age, element: DeckNode): boolean {
  const mark = markOf(change.edit, change);
  return (
    keptMeanings?.has(mark) === true || element.before.some(({ markup }) => markup.includes(mark))
  );
}

function keepMeaning(
  change: Entry & MeaningChange,
  relies: true | string,
  editor: Editor,
  age: Age,
): void {
  for (const reliance of change.find(editor.model)) {
    const { element, attribute, cure } = reliance;
    if (wasKept(change, age, element)) continue;
    const spot = spotOf(element, attribute);
    if (relies === true) {
      reliance.keep(editor);
      editor.note(element, change.edit, spot);
    } else {
      const code = change.isDefault ? 'default-changed' : 'meaning-changed';
      const message = `${change.summary} (${describeChange(change)}); ${relies}, so ${attribute} is left as it is`;
      const hint = `${SETTLE}; or to keep the old behaviour, ${cure}`;
      editor.problems.push(warning(code, message, { ...at(spot), hint }));
    }
  }
}

async function tellPhysics(
  change: Entry & PhysicsChange,
  relies: true | string,
  { model, problems }: Editor,
): Promise<void> {
  const doubt = relies === true ? undefined : relies;
  const hint = doubt ? `${SETTLE}; if it is older: ${change.advice}` : change.advice;
  for (const use of await change.find(model)) {
    const { spot, size } = 'size' in use ? use : { spot: use, size: undefined };
    const facts = [`${change.summary} (${describeChange(change)})`, size, doubt];
    problems.push(
      warning('physics-changed', facts.filter(Boolean).join('; '), { ...at(spot), hint }),
    );
  }
}

async function applyChange(change: Change, editor: Editor, age: Age): Promise<void> {
  editor.change = change;
  if (change.kind === 'form') return change.apply(editor);
  if (change.undoneBy && vocabularyHas(editor.target.vocabulary, change.undoneBy)) return;
  const relies = reliesOnOld(change, age);
  if (relies === false) return;
  if (change.kind === 'meaning') keepMeaning(change, relies, editor, age);
  else await tellPhysics(change, relies, editor);
}

/** Applies each change that lies between the deck and the target. The deck itself stays as it is. */
export async function upgradeDeck(
  deck: Deck,
  target: UpgradeTarget,
  age: Age,
  changes: readonly Change[] = HISTORY,
): Promise<Editor> {
  const editor = new Editor(deck, target);
  const { made, problems } = editor;
  for (const change of changes) {
    const isInTarget = vocabularyHas(target.vocabulary, change);
    if (isInTarget === false) continue;
    const editsBefore = made.length;
    const problemsBefore = problems.length;
    await applyChange(change, editor, age);
    if (isInTarget) continue;
    const doubt = 'the schema does not show whether your GEOS has this change';
    for (const problem of problems.slice(problemsBefore)) problem.message += `; ${doubt}`;
    for (const { what, spot } of made.slice(editsBefore)) {
      const message = `${what} (${describeChange(change)}), though ${doubt}`;
      problems.push(warning('meaning-changed', message, at(spot)));
    }
  }
  return editor;
}

/** Applies the changes of form alone. They need no age. */
export function upgradeForm(deck: Deck, vocabulary: Vocabulary): Promise<Editor> {
  const forms = HISTORY.filter(({ kind }) => kind === 'form');
  return upgradeDeck(deck, { vocabulary }, { shown: {} }, forms);
}

/** What a deck's own input tells of its age. An old tag proves only that it is older than that tag's end. */
export async function periodShownBy(deck: Deck): Promise<Period> {
  const { made } = await upgradeForm(deck, CATALOGUE);
  const oldInputs = made
    .filter(({ isRead }) => isRead)
    .map(({ change }) => ({ before: change.date }));
  return overlapOf([periodOfInputs(datedInputsOf(deck.root)), ...oldInputs]);
}
