import { listItems } from '../../deck/meaning/spelling';
import { type DeckAttribute, type DeckNode, identityOf, spotIn } from '../../deck/node';
import { isCatalogued } from '../../geos/catalogue/catalogue';
import { CAPITALIZED_FIELDS, LOWER_CASE_FIELDS } from '../../geos/field-facts';
import { materialFields, meshFields, NUMBERED_FIELD } from '../../geos/fields';
import { BASE_LEVEL, ELEMENT_MANAGER, FACE_MANAGER, OBJECT_MANAGERS } from '../../geos/meshes';
import type { Dated } from '../../geos/releases';
import { INITIAL_FIELDS, SOLVER_FIELDS } from '../../geos/solver-fields';
import { FIELD_SETTERS, WAVE_SOLVERS } from '../../geos/tags';
import { fitsPattern } from '../../text/glob';
import { isSlip } from '../../text/nearest';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules, type Report } from '../engine/rule';
import {
  choicesIn,
  conditionsOf,
  type Destination,
  destinationOf,
  regionsAt,
} from '../../model/conditions';
import { fieldNamed, ownFields, wrongOwnerOf } from '../../model/fields';
import { bodiesFor, bodiesOf, type MeshBody } from '../../model/meshes';
import { derived, type Model } from '../../deck/model';
import { allRegions, blocksOf, isOnMesh, materialsOf, targetsOf } from '../../model/regions';
import { isCollected } from '../../model/schedule';
import { spotOf } from '../../deck/values';

// What specifications and histories apply to: objects, sets and fields.

/** PR 2099 took the step `elementSubRegions` out of a path. */
const SHORT_PATHS: Dated = { date: '2022-10-09' };

/** A specification or a collection. GEOS looks a collection up always, and a specification only if it validates it. */
interface Applier {
  node: DeckNode;
  isCollection: boolean;
  isLookedUp: boolean;
  destination: Destination;
}

const appliersOf = derived(async (model): Promise<Applier[]> => {
  if ((await bodiesOf(model)).length === 0) return [];
  const ofConditions = (await conditionsOf(model)).map(({ node, isValidated }) => ({
    node,
    isCollection: false,
    isLookedUp: isValidated,
    destination: destinationOf(node),
  }));
  // A collection may also name any group by its whole path.
  const collections = model
    .tagged(['PackCollection'])
    .filter((node) => !valueOf(node, 'objectPath')?.startsWith('/'));
  return [
    ...ofConditions,
    ...collections.map((node) => ({
      node,
      isCollection: true,
      isLookedUp: true,
      destination: destinationOf(node),
    })),
  ];
});

/** The first step of a path that picks nothing. */
function wrongStep(
  model: Model,
  bodies: readonly MeshBody[],
  destination: Destination,
): { step: string; what: string; known: string[] } | undefined {
  const { above, manager, region, subregion } = destination;
  const missIn = (
    step: string | undefined,
    known: string[],
    what: string,
  ): ReturnType<typeof wrongStep> => {
    const miss = choicesIn(step ?? '').find(
      (choice) => !known.some((name) => fitsPattern(choice, name)),
    );
    return miss === undefined ? undefined : { step: miss, what, known };
  };
  const meshes = bodies.map(({ name }) => name);
  const levels = [BASE_LEVEL, ...model.allIn('NumericalMethods').map(identityOf)];
  const inMesh =
    above.length === 1
      ? missIn(above[0], [...meshes, ...levels], 'no mesh and no discretization')
      : (missIn(above[0], meshes, 'no mesh in <Mesh>') ??
        missIn(above[1], levels, 'no discretization in <NumericalMethods>'));
  if (inMesh || manager !== ELEMENT_MANAGER || region === undefined) return inMesh;

  const unknown = choicesIn(region).find(
    (choice) => regionsAt(model, { ...destination, region: choice }).length === 0,
  );
  if (unknown !== undefined) {
    return {
      step: unknown,
      what: 'no region in <ElementRegions>',
      known: allRegions(model).map(identityOf),
    };
  }
  for (const each of regionsAt(model, destination).filter(
    ({ tag }) => tag === 'CellElementRegion',
  )) {
    const blocks = bodies
      .filter(({ name }) => isOnMesh(each, name))
      .flatMap(({ cellBlocks = [] }) => blocksOf(each, cellBlocks));
    const miss =
      blocks.length > 0
        ? missIn(subregion, blocks, `no cell block of the region ${identityOf(each)}`)
        : undefined;
    if (miss) return miss;
  }
  return undefined;
}

/** GEOS names a derivative, a second copy or a component by one more letter or digit, so these are no slips. */
function isRelative(name: string, known: string): boolean {
  const stem = (field: string): string =>
    field.replace(/^d(?=[A-Z])/, '').replace(/_?(\d+|[xyzpq])$/, '');
  const isPlainEnd = /[xyzpq]$/.test(known) && name.length < known.length;
  return (
    name.toLowerCase() !== known.toLowerCase() &&
    !isPlainEnd &&
    stem(name).toLowerCase() === stem(known).toLowerCase()
  );
}

/** A solver that our tables lack may have any field. */
const hasNewSolver = (model: Model): boolean =>
  model.objectsIn('Solvers').some(({ tag }) => !isCatalogued(tag));

/** A newer GEOS may have more fields, so only a plain slip is an error. */
function checkFieldName(
  model: Model,
  attribute: DeckAttribute,
  written: string,
  use: 'looked up' | 'imported' | 'unsure',
  report: Report,
): void {
  const isLookedUp = use === 'looked up';
  const name = written.replace(/_[nk]$/, '');
  const isOfMesh = (each: string): boolean =>
    meshFields().has(each) || ownFields(model).includes(each);
  if (isOfMesh(name) || isOfMesh(written) || NUMBERED_FIELD.test(name)) return;
  const { material, field } = fieldNamed(model, name);
  if (material && materialFields().has(field)) return;

  const ending = name.slice(name.lastIndexOf('_') + 1);
  if (!material && name.includes('_') && materialFields().has(ending)) {
    const isSure = isLookedUp && !hasNewSolver(model) && ending.length > 2;
    const materials = model.objectsIn('Constitutive').map(identityOf);
    return report.unknown(
      attribute,
      name.slice(0, -ending.length - 1),
      'no material in <Constitutive>',
      materials,
      {
        mayRun: !isSure,
      },
    );
  }
  const known = material ? [...materialFields()] : [...ownFields(model), ...meshFields()];
  const isPlainSlip = known.some((each) => isSlip(field, each) && !isRelative(field, each));
  const mayBeNew = material ? !isCatalogued(material.tag) : hasNewSolver(model);
  // A solver may read a condition on the faces by a name that is no field.
  if (!isPlainSlip && (use === 'unsure' || mayBeNew)) return;
  const start = ownFields(model).find((each) => each.startsWith(field));
  report.unknown(attribute, field, 'no field that is known', known, {
    mayRun: !(isLookedUp && isPlainSlip && !mayBeNew),
    holds: Object.hasOwn(CAPITALIZED_FIELDS, field) ? { since: LOWER_CASE_FIELDS } : undefined,
    ...(start && { hint: `the nearest name is "${start}"` }),
  });
}

const looksFieldUp = ({ isCollection, isLookedUp, destination }: Applier): boolean =>
  isLookedUp && (isCollection || destination.manager !== FACE_MANAGER);

/** Why a field does not exist where it is asked for. */
function absenceOf(
  model: Model,
  field: string,
  { isCollection, destination }: Applier,
): string | undefined {
  const row = SOLVER_FIELDS.find(({ fields }) => fields.includes(field));
  if (!row || !destination.manager || ownFields(model).includes(field)) return undefined;
  if (destination.manager !== row.manager) {
    const isOfWaves = field === 'pressure' && model.has(WAVE_SOLVERS);
    return isOfWaves || model.objectsIn('ParticleRegions').length > 0
      ? undefined
      : `${field} is a field of ${row.manager}, not of ${destination.manager}`;
  }
  const solvers = model.tagged(row.solvers);
  if (solvers.length === 0) return `no solver of this deck has the field ${field}`;
  const regions = regionsAt(model, destination);
  const hasField = (region: DeckNode): boolean =>
    solvers.some(
      (solver) => !attributeOf(solver, 'targetRegions') || targetsOf(model, solver).has(region),
    );
  const isNowhere = regions.length > 0 && !regions.some(hasField);
  return isNowhere && isCollection
    ? `no solver that has ${field} targets ${regions.map(identityOf).join(', ')}`
    : undefined;
}

export const PATH_RULES = defineRules({
  'unknown-path': {
    code: 'unknown-name',
    geos: 'stops',
    summary:
      'A step of an `objectPath` names no mesh, discretization, manager, region or cell block.',
    async check(model, report) {
      const bodies = await bodiesOf(model);
      for (const { node, isCollection, destination } of await appliersOf(model)) {
        const attribute = attributeOf(node, 'objectPath');
        if (!attribute?.value) continue;
        if (destination.manager === undefined) {
          const slip = destination.above.find((step) =>
            OBJECT_MANAGERS.some((manager) => isSlip(step, manager)),
          );
          if (!isCollection || slip !== undefined) {
            report.unknown(
              attribute,
              slip ?? attribute.value,
              `none of ${OBJECT_MANAGERS.join(', ')}`,
              OBJECT_MANAGERS,
            );
          }
          continue;
        }
        const wrong = wrongStep(model, bodies, destination);
        if (wrong) {
          report.unknown(attribute, wrong.step, wrong.what, wrong.known, {
            mayRun: model.mayDefine(wrong.step),
            holds: wrong.step === 'elementSubRegions' ? { since: SHORT_PATHS } : undefined,
          });
        }
      }
    },
  },
  'history-path': {
    code: 'bad-condition',
    geos: 'stops',
    needs: ['whole-deck', 'sound-names'],
    summary: "A `<PackCollection>`'s path ends at a region, and must go on to one of its parts.",
    async check(model, report) {
      const blocks = (await bodiesOf(model)).flatMap(({ cellBlocks = [] }) => cellBlocks);
      for (const { node, isCollection, destination } of await appliersOf(model)) {
        const [region] = regionsAt(model, destination);
        if (
          !isCollection ||
          !region ||
          destination.subregion !== undefined ||
          !isCollected(model, node)
        ) {
          continue;
        }
        const part =
          region.tag === 'WellElementRegion'
            ? `${identityOf(region)}UniqueSubRegion`
            : blocksOf(region, blocks)[0];
        const hint =
          part &&
          `write ${[...destination.above, ELEMENT_MANAGER, identityOf(region), part].join('/')}`;
        report(
          spotOf(node, 'objectPath'),
          'the path of a history must go on from the region to one of its cell blocks',
          { hint },
        );
      }
    },
  },
  'unknown-set': {
    code: 'unknown-name',
    geos: 'stops',
    // PR 2291.
    holds: { since: { date: '2023-02-23' } },
    summary:
      '`setNames` names no shape and no set of the mesh. Beside one that exists it is a warning, and GEOS passes over it.',
    async check(model, report) {
      const allBodies = await bodiesFor(model, 'census', report);
      for (const { node, isLookedUp, destination } of await appliersOf(model)) {
        const attribute = attributeOf(node, 'setNames');
        const named = allBodies.filter(({ name }) => name === destination.above[0]);
        const bodies = named.length > 0 ? named : allBodies;
        if (!attribute || bodies.some(({ nodeSets }) => !nodeSets)) continue;
        const isSetOf = (name: string, { nodeSets = [], hasUnknownSurfaces }: MeshBody): boolean =>
          nodeSets.includes(name) || (hasUnknownSurfaces === true && /^-?\d+$/.test(name));
        const names = listItems(attribute.value);
        const unknown = names.filter(
          (name) => !model.named('Geometry', name) && !bodies.some((body) => isSetOf(name, body)),
        );
        const candidates = function* (): Generator<string> {
          for (const shape of model.objectsIn('Geometry')) yield identityOf(shape);
          for (const { nodeSets = [] } of bodies) yield* nodeSets;
        };
        for (const name of unknown) {
          report.unknown(
            attribute,
            name,
            'no shape in <Geometry> and no set of the mesh',
            candidates(),
            {
              mayRun: !isLookedUp || unknown.length < names.length || model.mayDefine(name),
            },
          );
        }
      }
    },
  },
  'unknown-field': {
    code: 'unknown-name',
    geos: 'stops',
    summary:
      'A field is misspelled, or is named on a material that lacks it. One that is merely not known is a warning, and so is the target of an import, which GEOS skips.',
    async check(model, report) {
      for (const applier of await appliersOf(model)) {
        const attribute = attributeOf(applier.node, 'fieldName');
        const isLookedUp = looksFieldUp(applier);
        if (attribute?.value) {
          checkFieldName(
            model,
            attribute,
            attribute.value,
            isLookedUp ? 'looked up' : 'unsure',
            report,
          );
        }
        const wrongOwner =
          attribute && isLookedUp ? wrongOwnerOf(model, attribute.value) : undefined;
        if (attribute && wrongOwner) {
          report(spotIn(attribute, attribute.value), wrongOwner.message, { hint: wrongOwner.hint });
        }

        const used = model.named('Functions', valueOf(applier.node, 'functionName'));
        const variables = used && attributeOf(used, 'inputVarNames');
        if (variables) {
          for (const name of listItems(variables.value)) {
            checkFieldName(model, variables, name, 'looked up', report);
          }
        }
      }
      for (const { survey } of await bodiesOf(model)) {
        for (const { attribute, target } of survey?.imports ?? []) {
          checkFieldName(model, attribute, target, 'imported', report);
        }
      }
    },
  },
  'field-elsewhere': {
    code: 'bad-condition',
    geos: 'stops',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A condition or a history asks for a field of another solver, of another kind of object, or of a material that its region lacks.',
    async check(model, report) {
      if (hasNewSolver(model) || model.objectsIn('Solvers').length === 0) return;
      const taken = INITIAL_FIELDS.filter(({ solvers }) => model.has(solvers)).map(
        ({ field }) => field,
      );
      for (const applier of await appliersOf(model)) {
        const { node, isCollection, destination } = applier;
        const written = valueOf(node, 'fieldName') ?? '';
        if (
          isCollection
            ? !isCollected(model, node)
            : !FIELD_SETTERS.includes(node.tag) || destination.manager === FACE_MANAGER
        ) {
          continue;
        }
        const { material } = fieldNamed(model, written);
        const regions = regionsAt(model, destination);
        const lacksMaterial = (region: DeckNode): boolean =>
          material !== undefined &&
          model.knows(region) &&
          attributeOf(region, 'materialList') !== undefined &&
          !materialsOf(model, region).includes(material);
        const mayRun = !applier.isLookedUp;
        const absence = absenceOf(model, written, applier);
        if (absence) {
          report(spotOf(node, 'fieldName'), absence, {
            mayRun,
            hint:
              taken.length > 0 && !isCollection
                ? `this deck's solvers take ${[...new Set(taken)].join(' and ')}`
                : undefined,
          });
        } else if (material && regions.length > 0 && regions.every(lacksMaterial)) {
          report(
            spotOf(node, 'fieldName'),
            `${regions.map(identityOf).join(', ')} does not have the material ${identityOf(material)}`,
            { mayRun },
          );
        }
      }
    },
  },
});
