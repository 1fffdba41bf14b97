import { OBJECT_MANAGERS } from '../../geos/meshes';
import { isInitialCondition } from '../../geos/objects';
import { ADDITIVE_SPECIFICATIONS } from '../../geos/tags';
import { attributeOf, valueOf } from '../../xml/tree';
import { listItems, sameValue } from '../meaning/spelling';
import { type DeckNode, identityOf, nameOf, objectsIn } from '../node';

// Where the order of conditions or events can change a run. In doubt it can.

const numberOf = (node: DeckNode, name: string, fallback: number): number =>
  Number(valueOf(node, name) ?? fallback);

function meetInTime(a: DeckNode, b: DeckNode): boolean {
  const endsBefore = (first: DeckNode, second: DeckNode): boolean =>
    numberOf(first, 'endTime', Infinity) <= numberOf(second, 'beginTime', -Infinity);
  return !endsBefore(a, b) && !endsBefore(b, a);
}

function areOnOtherObjects(a: DeckNode, b: DeckNode): boolean {
  const stepsOf = (node: DeckNode): string[] => {
    const steps = (valueOf(node, 'objectPath') ?? '').split('/');
    return steps.slice(
      Math.max(
        steps.findIndex((step) => OBJECT_MANAGERS.includes(step)),
        0,
      ),
    );
  };
  const others = stepsOf(b);
  const isName = (step: string | undefined): boolean =>
    step !== undefined && /^[\w.-]+$/.test(step);
  return stepsOf(a).some(
    (step, index) => isName(step) && isName(others[index]) && step !== others[index],
  );
}

function areSetsApart(root: DeckNode, a: string, b: string): boolean {
  if (/^[xyzr]neg$/.test(a) && b === a.replace('neg', 'pos')) return true;
  const corner = (set: string, name: string): number[] => {
    const box = objectsIn(root, 'Geometry').find(
      (shape) => nameOf(shape) === set && !attributeOf(shape, 'strike'),
    );
    return listItems(box && valueOf(box, name)).map(Number);
  };
  const low = corner(b, 'xMin');
  return corner(a, 'xMax').some((high, axis) => high < (low[axis] ?? NaN));
}

function conditionsClash(root: DeckNode, a: DeckNode, b: DeckNode): boolean {
  const agreeOn = (name: string): boolean =>
    sameValue(name, valueOf(a, name) ?? '', valueOf(b, name) ?? '');
  const isInitial = (node: DeckNode): boolean =>
    isInitialCondition(node.tag, valueOf(node, 'initialCondition'));
  if (ADDITIVE_SPECIFICATIONS.includes(a.tag) || ADDITIVE_SPECIFICATIONS.includes(b.tag)) {
    return false;
  }
  if (
    !agreeOn('fieldName') ||
    isInitial(a) !== isInitial(b) ||
    !meetInTime(a, b) ||
    areOnOtherObjects(a, b)
  ) {
    return false;
  }
  if (
    !agreeOn('component') &&
    numberOf(a, 'component', -1) >= 0 &&
    numberOf(b, 'component', -1) >= 0
  ) {
    return false;
  }
  if (attributeOf(a, 'fieldName') && ['scale', 'functionName', 'direction'].every(agreeOn)) {
    return false;
  }
  const mayOverlap = (own: string, other: string): boolean =>
    !areSetsApart(root, own, other) && !areSetsApart(root, other, own);
  const setsOf = (node: DeckNode): string[] => listItems(valueOf(node, 'setNames') ?? 'all');
  return setsOf(a).some((own) => setsOf(b).some((other) => mayOverlap(own, other)));
}

function eventsClash(a: DeckNode, b: DeckNode): boolean {
  const onlyWrites = (event: DeckNode): boolean =>
    event.children.length === 0 && /^\/?Outputs\//.test(valueOf(event, 'target') ?? '');
  return meetInTime(a, b) && !(onlyWrites(a) && onlyWrites(b));
}

/** Two objects of `ours` that `theirs` has the other way round, where that can change the run. */
function swappedPair(
  ours: DeckNode[],
  theirs: DeckNode[],
  clash: (a: DeckNode, b: DeckNode) => boolean,
): [DeckNode, DeckNode] | undefined {
  const positions = new Map(theirs.map((node, index) => [identityOf(node), index]));
  const positionOf = (node: DeckNode): number => positions.get(identityOf(node)) ?? NaN;
  let latest = -1;
  for (const [index, second] of ours.entries()) {
    const earlier = positionOf(second) < latest ? ours.slice(0, index) : [];
    const first = earlier.find(
      (each) => positionOf(each) > positionOf(second) && clash(each, second),
    );
    if (first) return [first, second];
    if (positionOf(second) > latest) latest = positionOf(second);
  }
  return undefined;
}

/** For the conditions and for the events: the first pair that two mergings of a deck have in another order that matters. */
export function swapsBetween(
  ours: DeckNode,
  theirs: DeckNode,
): [first: DeckNode, second: DeckNode][] {
  const eventsIn = (root: DeckNode): DeckNode[] =>
    objectsIn(root, 'Events').flatMap((event) => [event, ...event.children]);
  const conditionsIn = (root: DeckNode): DeckNode[] => objectsIn(root, 'FieldSpecifications');
  return [
    swappedPair(conditionsIn(ours), conditionsIn(theirs), (a, b) => conditionsClash(ours, a, b)),
    swappedPair(eventsIn(ours), eventsIn(theirs), eventsClash),
  ].filter((pair) => pair !== undefined);
}
