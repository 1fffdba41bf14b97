import { Model } from '../../deck/model';
import type { DeckNode, Spot } from '../../deck/node';
import { spotOf } from '../../deck/values';
import { valueOf } from '../../xml/tree';

// Questions that several changes ask of a deck.

export const NEWTON = 'NonlinearSolverParameters';

/** NaN if the attribute holds no number, so that every comparison fails. */
export function numberIn(node: DeckNode, name: string, fallback: number = NaN): number {
  return Number(valueOf(node, name) ?? fallback);
}

export function newtonBlockOf({ children }: DeckNode): DeckNode | undefined {
  return children.find(({ tag }) => tag === NEWTON);
}

export function newtonSetting(solver: DeckNode, name: string): string | undefined {
  const block = newtonBlockOf(solver);
  return block && valueOf(block, name);
}

/** Where a setting of a solver's Newton loop is written, or would be. */
export const newtonSpot = (solver: DeckNode, name: string): Spot =>
  spotOf(newtonBlockOf(solver) ?? solver, name);

export const isSequential = (solver: DeckNode): boolean =>
  newtonSetting(solver, 'couplingType') === 'Sequential';

/** The solver that an attribute names. */
export function solverIn(
  model: Model,
  node: DeckNode | undefined,
  name: string,
): DeckNode | undefined {
  return node && model.named('Solvers', valueOf(node, name));
}
