import { listItems } from '../../deck/meaning/spelling';
import {
  type DeckAttribute,
  type DeckNode,
  identityOf,
  lastDefinition,
  nameOf,
  spotIn,
} from '../../deck/node';
import { ATTRIBUTE_NEEDS } from '../../geos/attribute-needs';
import { CATALOGUE } from '../../geos/catalogue/catalogue';
import {
  ELASTIC_CONSTANTS,
  hasKnownKind,
  isOfKind,
  PART_ATTRIBUTES,
  SOLVER_NEEDS,
  THERMAL_FLAG,
} from '../../geos/material-kinds';
import { FACE_MANAGER, SPECIFICATION_NEEDS } from '../../geos/meshes';
import { isFixedBlock } from '../../geos/objects';
import { KINDS_OF_REFERENCES } from '../../geos/reference-kinds';
import {
  CO2_FLUIDS,
  OIL_FLUIDS,
  POROMECHANICS,
  RESERVOIR_FLOW,
  SINGLE_PHASE_FLOW,
  WELL_SHAFTS,
} from '../../geos/tags';
import { groupByKey } from '../../text/group';
import { namesIn } from '../../text/names';
import { once } from '../../text/remember';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { type Condition, conditionsOf } from '../../model/conditions';
import { bodiesOf } from '../../model/meshes';
import { derived, type Model } from '../../deck/model';
import {
  allRegions,
  cellRegionsOf,
  isIdle,
  isSpareMaterial,
  listedMaterials,
  regionsNamed,
  targetsOf,
} from '../../model/regions';
import { isThermal, solversNamedBy } from '../../model/schedule';
import { attributeAsWritten, itemsOf, spotOf } from '../../deck/values';

// What kind of thing each name must point to, and what each object cannot do without.

const rowsByAttribute = once(() =>
  groupByKey(KINDS_OF_REFERENCES.map((row) => [row.attribute, row])),
);

function isGivenAs(model: Model, node: DeckNode, given: string): boolean {
  const [name = '', wanted] = given.split(/[=#]/);
  if (given.includes('#')) return itemsOf(node, name).length === Number(wanted);
  return wanted === undefined
    ? itemsOf(node, name).length > 0
    : model.valueOf(node, name) === wanted;
}

const hasValue = (node: DeckNode, name: string): boolean => itemsOf(node, name).length > 0;

/** The regions that a solver works on. A well manager's are those of its wells. */
function regionsOf(model: Model, solver: DeckNode): DeckNode[] {
  const controls = new Set(solver.children.map(identityOf));
  const shafts = model
    .tagged(WELL_SHAFTS)
    .filter((shaft) => controls.has(valueOf(shaft, 'wellControlsName') ?? ''));
  return [
    ...new Set([
      ...targetsOf(model, solver),
      ...shafts.flatMap((shaft) => regionsNamed(model, valueOf(shaft, 'wellRegionName') ?? '')),
    ]),
  ];
}

/** Each kind of material that a solver looks for in a region, with the region's materials of that kind. */
const materialNeeds = derived((model) =>
  model.objectsIn('Solvers').flatMap((solver) => {
    // A well manager needs what its wells do.
    const { tag } =
      solver.tag === 'WellManager'
        ? (solver.children.find((child) => !isFixedBlock(child.tag)) ?? solver)
        : solver;
    const needs = SOLVER_NEEDS.find(({ solvers }) => namesIn(solvers).includes(tag));
    if (!needs) return [];
    const kinds = isThermal(solver) ? [...needs.kinds, ...(needs.thermalKinds ?? [])] : needs.kinds;
    return regionsOf(model, solver).flatMap((region) => {
      const attribute = attributeOf(region, 'materialList');
      const listed = listedMaterials(model, region);
      // A material that is not known may be of any kind.
      const areAllKnown =
        listed.length === listItems(attribute?.value).length &&
        listed.every((material) => hasKnownKind(material.tag));
      if (!attribute || !areAllKnown || !namesIn(needs.regions).includes(region.tag)) return [];
      return kinds.map((kind) => ({
        solver,
        attribute,
        kind,
        found: [...new Set(listed)].filter((material) => isOfKind(material.tag, kind)),
      }));
    });
  }),
);

/** Whether GEOS may still run a specification that lacks this attribute. */
function mayRunWithout({ isInitial, manager, isValidated }: Condition, attribute: string): boolean {
  // On the faces GEOS looks no field up, so a condition with none just has no effect.
  return !isValidated || (!isInitial && attribute === 'fieldName' && manager === FACE_MANAGER);
}

export const KIND_RULES = defineRules({
  'wrong-kind': {
    code: 'inconsistent',
    geos: 'stops',
    summary:
      "A name points to the wrong kind of object, as when a two-point solver names a mimetic discretization, or a rock's part is of another type.",
    check(model, report) {
      const rows = rowsByAttribute();
      for (const node of model.elements) {
        for (const attribute of node.attributes) {
          const row = rows
            .get(attribute.name)
            ?.find(({ tags }) => tags?.includes(node.tag) ?? true);
          if (!row || isSpareMaterial(model, node)) continue;
          for (const name of listItems(attribute.value)) {
            const found =
              row.section === 'NumericalMethods'
                ? model.allIn(row.section).filter((each) => nameOf(each) === name)
                : [model.named(row.section, name)];
            const [first] = found;
            if (
              !first ||
              found.some((each) => !each || row.wants.includes(each.tag) || !hasKnownKind(each.tag))
            ) {
              continue;
            }
            const wanted = row.wants.filter((tag) => model.vocabulary.element(tag)).slice(0, 3);
            report(
              spotIn(attribute, name),
              `<${node.tag}> needs a <${wanted.join('> or <')}>, and ${name} is a <${first.tag}>`,
              { holds: row.holds },
            );
          }
        }
      }
    },
  },
  'missing-attribute': {
    code: 'model-incomplete',
    geos: 'stops',
    summary:
      "An element lacks an attribute that another of its attributes, or the deck's solver, makes necessary.",
    check(model, report) {
      for (const { tags, given, beside, needs, holds } of ATTRIBUTE_NEEDS) {
        const [solver] = beside ? model.tagged(beside) : [];
        if (beside && !solver) continue;
        for (const node of model
          .tagged(tags)
          .filter((each) => given === undefined || isGivenAs(model, each, given))) {
          const choices = namesIn(needs).map((entry) =>
            entry.split('|').filter((name) => model.vocabulary.attribute(node.tag, name)),
          );
          const lacking = choices.filter(
            (names) => names.length > 0 && !names.some((name) => hasValue(node, name)),
          );
          const reason = solver
            ? `beside <${solver.tag}>, `
            : given
              ? `with ${given.replace(/(.*)#(.*)/, '$2 $1').replace(/=(.*)/, '="$1"')}, `
              : '';
          if (lacking.length > 0) {
            report(
              lastDefinition(node),
              `${reason}<${node.tag}> needs ${lacking.map((names) => names.join(' or ')).join(', ')}`,
              { holds },
            );
          }
        }
      }
      for (const fluid of model
        .tagged(OIL_FLUIDS)
        .filter(
          (each) =>
            itemsOf(each, 'phaseNames').includes('water') &&
            hasValue(each, 'hydrocarbonViscosityTableNames'),
        )) {
        for (const name of [
          'waterReferencePressure',
          'waterFormationVolumeFactor',
          'waterViscosity',
        ]) {
          if (!attributeOf(fluid, name)) {
            report(lastDefinition(fluid), `a fluid with water and no tableFiles needs ${name}`);
          }
        }
      }
    },
  },
  'incomplete-specification': {
    code: 'model-incomplete',
    geos: 'stops',
    summary: 'A specification lacks its `setNames`, its `objectPath` or its `fieldName`.',
    async check(model, report) {
      if ((await bodiesOf(model)).length === 0) return;
      for (const condition of await conditionsOf(model)) {
        const { node, isValidated } = condition;
        for (const name of SPECIFICATION_NEEDS[node.tag] ?? []) {
          const given = attributeAsWritten(node, name);
          const isOfSchema =
            model.vocabulary.isSchema &&
            model.vocabulary.attribute(node.tag, name)?.required &&
            !given;
          // People switch a specification off by an empty list of sets.
          if (
            isOfSchema ||
            itemsOf(node, name).length > 0 ||
            (given && name === 'setNames' && !isValidated)
          ) {
            continue;
          }
          const message = given
            ? `${name} is empty, so this <${node.tag}> applies to nothing`
            : `<${node.tag}> cannot do without ${name}`;
          report(given ?? lastDefinition(node), message, {
            mayRun: mayRunWithout(condition, name),
          });
        }
      }
    },
  },
  'missing-material': {
    code: 'model-incomplete',
    geos: 'stops',
    summary: 'A region lacks a kind of material that its solver needs.',
    check(model, report) {
      for (const { solver, attribute, kind, found } of materialNeeds(model)) {
        if (found.length === 0) {
          report(
            attribute,
            `materialList has no ${kind}, which the solver ${identityOf(solver)} needs in this region`,
          );
        }
      }
      for (const solver of model.tagged(RESERVOIR_FLOW).filter(isThermal)) {
        for (const rock of new Set(
          cellRegionsOf(model, solver).flatMap((region) => listedMaterials(model, region)),
        )) {
          if (
            isOfKind(rock.tag, 'porous solid') &&
            !valueOf(rock, 'solidInternalEnergyModelName')
          ) {
            report(
              lastDefinition(rock),
              `the solver ${identityOf(solver)} is thermal, so this rock needs solidInternalEnergyModelName`,
            );
          }
        }
      }
    },
  },
  'material-twice': {
    code: 'material-twice',
    geos: 'stops',
    summary:
      'A region lists a material twice, or beside the compound that holds it, or lists two of a kind that its solver needs one of.',
    check(model, report) {
      const reported = new Set<DeckAttribute>();
      for (const region of allRegions(model).filter(
        (each) => !isIdle(model, each) && model.knows(each),
      )) {
        const attribute = attributeOf(region, 'materialList');
        const names = listItems(attribute?.value);
        for (const [index, name] of names.entries()) {
          const holder = listedMaterials(model, region).find((other) =>
            PART_ATTRIBUTES.some((part) => valueOf(other, part) === name),
          );
          if (!attribute || (!holder && names.indexOf(name) === index)) continue;
          report(
            spotIn(attribute, name),
            `the material ${name} ${holder ? `is listed on its own, and is also a part of ${identityOf(holder)}` : 'is listed twice'}`,
          );
          reported.add(attribute);
        }
      }
      for (const { solver, attribute, kind, found } of materialNeeds(model)) {
        if (found.length > 1 && kind !== 'solid' && !reported.has(attribute)) {
          report(
            attribute,
            `the solver ${identityOf(solver)} takes one ${kind} in a region, and here are ${found.map(identityOf).join(' and ')}`,
          );
        }
      }
    },
  },
  'elastic-constants': {
    code: 'model-incomplete',
    geos: 'stops',
    summary: 'An isotropic solid has one elastic constant, or more than two.',
    check(model, report) {
      for (const solid of model.objectsIn('Constitutive')) {
        const given = ELASTIC_CONSTANTS.filter((name) => attributeOf(solid, name));
        if (
          given.length === 0 ||
          !ELASTIC_CONSTANTS.every((name) => CATALOGUE.attribute(solid.tag, name))
        ) {
          continue;
        }
        if (given.length === 1) {
          report(
            lastDefinition(solid),
            `<${solid.tag}> needs a second elastic constant beside ${given.join()}`,
          );
        }
        if (given.length > 2) {
          report(
            lastDefinition(solid),
            `<${solid.tag}> takes two elastic constants, and has ${given.join(', ')}`,
          );
        }
      }
    },
  },
  'thermal-mismatch': {
    code: 'inconsistent',
    geos: 'stops',
    summary:
      'Only one of a solver and its fluid, or of a coupled solver and its flow, is thermal. Where GEOS runs all the same, it is a warning.',
    check(model, report) {
      for (const solver of model.tagged(RESERVOIR_FLOW)) {
        const materials = new Set(
          cellRegionsOf(model, solver).flatMap((region) => listedMaterials(model, region)),
        );
        const isSinglePhase = SINGLE_PHASE_FLOW.includes(solver.tag);
        for (const fluid of [...materials].filter(({ tag }) =>
          isSinglePhase ? isOfKind(tag, 'single-phase fluid') : CO2_FLUIDS.includes(tag),
        )) {
          if (fluid.tag.includes('Thermal') === isThermal(solver)) continue;
          const message = isThermal(solver)
            ? `is thermal, and its fluid ${identityOf(fluid)} is not`
            : `is not thermal, and its fluid ${identityOf(fluid)} is`;
          report(spotOf(solver, THERMAL_FLAG), `the solver ${identityOf(solver)} ${message}`, {
            mayRun: !isSinglePhase,
          });
        }
      }
      for (const solver of model
        .tagged(POROMECHANICS)
        .filter(
          ({ tag }) => tag !== 'Hydrofracture' && model.vocabulary.attribute(tag, THERMAL_FLAG),
        )) {
        const flow = solversNamedBy(model, solver).find(({ tag }) => RESERVOIR_FLOW.includes(tag));
        if (!flow || isThermal(flow) === isThermal(solver)) continue;
        const outcome = isThermal(solver) ? '' : ', so heat causes no stress';
        report(
          spotOf(solver, THERMAL_FLAG),
          `only one of ${identityOf(solver)} and its flow solver ${identityOf(flow)} has isThermal="1"${outcome}`,
          { mayRun: !isThermal(solver) },
        );
      }
    },
  },
  'embedded-region': {
    code: 'inconsistent',
    geos: 'stops',
    summary: 'The region of an embedded fracture lacks `subRegionType="embeddedElement"`.',
    check(model, report) {
      for (const generator of model.tagged(['EmbeddedSurfaceGenerator'])) {
        const region = model.named('ElementRegions', model.valueOf(generator, 'fractureRegion'));
        if (
          region?.tag === 'SurfaceElementRegion' &&
          valueOf(region, 'subRegionType') !== 'embeddedElement'
        ) {
          report(
            spotOf(region, 'subRegionType'),
            `${identityOf(generator)} puts an embedded fracture here, which needs subRegionType="embeddedElement"`,
          );
        }
      }
    },
  },
});
