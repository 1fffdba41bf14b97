import { basename } from 'node:path';
import { ALL_FLOW, EVENTS } from '../../geos/tags';
import { fitsPattern } from '../../text/glob';
import type { Draft } from '../draft/draft';
import { DraftElement } from '../draft/element';

// Questions that several changes ask of a deck.

export const NEWTON = 'NonlinearSolverParameters';

export function targets(solver: DraftElement, region: DraftElement): boolean {
  return solver.items('targetRegions').some((entry) => fitsPattern(basename(entry), region.name));
}

export function hasFlow(draft: Draft, region: DraftElement): boolean {
  return draft.objects(ALL_FLOW).some((solver) => targets(solver, region));
}

export function materialsIn(draft: Draft, region: DraftElement): DraftElement[] {
  return region.items('materialList').flatMap((name) => draft.named('Constitutive', name) ?? []);
}

/** The events whose target is a solver, a task or an output. */
export function eventsOf(draft: Draft, target: DraftElement): DraftElement[] {
  const leadsThere = (path: string): boolean =>
    path.split('/').filter(Boolean).slice(-2).join('/') === `${target.parent?.tag}/${target.name}`;
  return draft.objects(EVENTS).filter((event) => leadsThere(event.get('target') ?? ''));
}

/** The solvers that a coupled solver is made of, at any depth. */
export function partsOf(draft: Draft, solver: DraftElement): DraftElement[] {
  const parts = new Set([solver]);
  for (const { attributes } of parts) {
    for (const { name, value } of attributes) {
      const part = name.endsWith('SolverName') ? draft.named('Solvers', value) : undefined;
      if (part) parts.add(part);
    }
  }
  parts.delete(solver);
  return [...parts];
}

export function newtonSetting(
  draft: Draft,
  solver: DraftElement,
  name: string,
): string | undefined {
  return draft.blockOf(solver, NEWTON)?.get(name);
}

/** A solver's `<NonlinearSolverParameters>`, which is added if it has none. */
export function newtonBlockFor(draft: Draft, solver: DraftElement): DraftElement {
  return draft.blockOf(solver, NEWTON) ?? solver.add(new DraftElement(NEWTON, solver.spot));
}

export const isSequential = (draft: Draft, solver: DraftElement): boolean =>
  newtonSetting(draft, solver, 'couplingType') === 'Sequential';

export function hasGravity(draft: Draft): boolean {
  const given = draft.objects(['Solvers'])[0]?.items('gravityVector') ?? [];
  return given.length === 0 || given.some((component) => Number(component) !== 0);
}

/** A section of the deck, which is added for the sake of `cause` if there is none. */
export function sectionFor(draft: Draft, tag: string, cause: DraftElement): DraftElement {
  const root = draft.all(['Problem'])[0] ?? cause;
  return draft.all([tag])[0] ?? root.add(new DraftElement(tag, cause.spot));
}

export function freeName(draft: Draft, wanted: string): string {
  const taken = new Set(draft.all().map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  return name;
}
