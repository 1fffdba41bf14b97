import { listItems } from '../../deck/meaning/spelling';
import { type DeckAttribute, type DeckNode, identityOf, spotIn } from '../../deck/node';
import { CATALOGUE, isCatalogued } from '../../geos/catalogue/catalogue';
import { CO2_NAMES } from '../../geos/co2-models';
import { isOfKind, PHASE_NAMES } from '../../geos/material-kinds';
import {
  guessedReferenceOf,
  type NameReference,
  PATH_REFERENCES,
  referenceOf,
} from '../../geos/name-references';
import { isFixedBlock } from '../../geos/objects';
import { SECTIONS } from '../../geos/sections';
import { CO2_FLUIDS, OIL_FLUIDS } from '../../geos/tags';
import { isSolver } from '../../geos/vocabulary';
import { fitsPattern } from '../../text/glob';
import { namesIn } from '../../text/names';
import { nearestName } from '../../text/nearest';
import { entryOf } from '../../text/remember';
import { excerpt } from '../../text/words';
import { attributeOf } from '../../xml/tree';
import { defineRules, type Report } from '../engine/rule';
import { bodiesFor, bodiesOf, lacksRegionAttribute, type MeshBody } from '../../model/meshes';
import { allElements, derived, type Model } from '../../deck/model';
import {
  allRegions,
  blocksPicked,
  isIdle,
  isOnMesh,
  listedMaterials,
  multiphaseFluids,
  regionsNamed,
} from '../../model/regions';
import { splitTarget } from '../../model/schedule';
import { itemsOf } from '../../deck/values';

type Lookup = Pick<NameReference, 'section' | 'among' | 'isNested'>;

const knownCandidates = derived(() => new Map<string, Set<string>>());

/** The names of the objects in a section that a reference may mean. */
function candidatesFor(model: Model, { section, among, isNested }: Lookup): Set<string> {
  return entryOf(knownCandidates(model), `${section} ${among}`, () => {
    const outermost = new Set(isNested ? model.objectsIn(section) : []);
    const fits = ({ tag }: DeckNode): boolean =>
      among === undefined ? !isFixedBlock(tag) : namesIn(among).includes(tag) || !isCatalogued(tag);
    return new Set(
      model
        .allIn(section)
        .filter((node) => fits(node) && !outermost.has(node))
        .map(identityOf),
    );
  });
}

function rowFor({ vocabulary }: Model, tag: string, name: string): NameReference | undefined {
  const isOnlyInSchema =
    vocabulary.isSchema && vocabulary.attribute(tag, name) && !CATALOGUE.attribute(tag, name);
  return referenceOf(tag, name) ?? (isOnlyInSchema ? guessedReferenceOf(name) : undefined);
}

function checkTargetRegion(
  model: Model,
  bodies: readonly MeshBody[],
  attribute: DeckAttribute,
  entry: string,
  report: Report,
): void {
  // Something under <Mesh> that is not known may be no mesh, as a well once was not.
  const meshes = bodies.filter(({ node }) => model.knows(node));
  const [first = '', second] = entry.split('/');
  const name = second ?? first;
  const body =
    second === undefined ? (meshes[0] ?? bodies[0]) : bodies.find((each) => each.name === first);
  if (!body) {
    report.unknown(
      attribute,
      first,
      'no mesh in <Mesh>',
      bodies.map((each) => each.name),
    );
  } else if (second === undefined && meshes.length > 1) {
    report(
      spotIn(attribute, entry),
      `the deck has several meshes, so "${entry}" must name its own`,
      {
        hint: 'write mesh/region',
      },
    );
  } else if (!regionsNamed(model, name).some((region) => isOnMesh(region, body.name))) {
    report.unknown(
      attribute,
      name,
      `no region of the mesh ${body.name}`,
      body.regions.map(identityOf),
      {
        mayRun: model.mayDefine(name),
      },
    );
  }
}

export const NAME_RULES = defineRules({
  'unknown-object': {
    code: 'unknown-name',
    geos: 'stops',
    summary:
      'An attribute names a solver, a material, a function or another object that the deck lacks.',
    check(model, report) {
      for (const node of allElements(model)) {
        for (const attribute of node.attributes) {
          const row = rowFor(model, node.tag, attribute.name);
          const isHarmless = attribute.name === 'materialList' && isIdle(model, node);
          if (!row || (isHarmless && model.objectsIn('Solvers').length === 0)) continue;
          const known = candidatesFor(model, row);
          for (const name of listItems(attribute.value)) {
            if (
              known.has(name) ||
              (name.includes('*') && [...known].some((each) => fitsPattern(name, each)))
            ) {
              continue;
            }
            const what = `no ${row.kind} in <${row.section}>${isHarmless ? ', though no solver targets this region' : ''}`;
            report.unknown(attribute, name, what, known, {
              mayRun:
                isHarmless || row.isGuess === true || !model.knows(node) || model.mayDefine(name),
            });
          }
        }
      }
    },
  },
  'unknown-target': {
    code: 'unknown-name',
    geos: 'stops',
    summary:
      "An event's `target`, or a history's `sources`, is a path to nothing. Only its first two steps are followed.",
    check(model, report) {
      for (const [home, name] of Object.entries(PATH_REFERENCES)) {
        for (const node of model.allIn(home)) {
          const attribute = attributeOf(node, name);
          if (!attribute) continue;
          for (const written of listItems(attribute.value)) {
            const [section, object] = splitTarget(written);
            // GEOS itself makes all that lies under /domain.
            if (section === undefined || ['domain', '.', '..'].includes(section)) continue;
            if (
              object === undefined
                ? model.vocabulary.sections.includes(section)
                : candidatesFor(model, { section }).has(object)
            ) {
              continue;
            }
            // All paths into one section start alike, which must not make them near.
            const meantSection = nearestName(section, SECTIONS) ?? section;
            const meant = nearestName(
              object ?? '',
              [...candidatesFor(model, { section: meantSection })].slice(0, 200),
            );
            report(
              spotIn(attribute, written),
              `${name} "${excerpt(written)}" names nothing in the deck`,
              {
                hint: meant && `the nearest name is "/${meantSection}/${meant}"`,
                mayRun: !model.knows(node) || model.mayDefine(object ?? section),
              },
            );
          }
        }
      }
    },
  },
  'unknown-region': {
    code: 'unknown-name',
    geos: 'stops',
    summary: "A solver's `targetRegions` names no region of its mesh.",
    async check(model, report) {
      const bodies = await bodiesOf(model);
      if (bodies.length === 0) return;
      for (const solver of model.objectsIn('Solvers')) {
        const attribute = attributeOf(solver, 'targetRegions');
        if (!attribute || !isSolver(model.vocabulary, solver.tag)) continue;
        for (const entry of listItems(attribute.value)) {
          checkTargetRegion(model, bodies, attribute, entry, report);
        }
      }
    },
  },
  'unknown-cell-block': {
    code: 'unknown-name',
    geos: 'stops',
    summary: "A region's `cellBlocks` picks no block of the mesh.",
    async check(model, report) {
      for (const { name, regions, cellBlocks, survey } of await bodiesFor(
        model,
        'census',
        report,
      )) {
        if (!cellBlocks || (survey && lacksRegionAttribute(survey))) continue;
        for (const region of regions.filter((each) => model.knows(each))) {
          const attribute = attributeOf(region, 'cellBlocks');
          for (const entry of listItems(attribute?.value)) {
            if (attribute && blocksPicked(entry, cellBlocks).length === 0) {
              report.unknown(attribute, entry, `no cell block of the mesh ${name}`, cellBlocks);
            }
          }
        }
      }
    },
  },
  'phase-names': {
    code: 'unknown-name',
    geos: 'stops',
    summary:
      "A fluid has a phase or a component that GEOS does not know, or a region's models list other phases than its fluid.",
    check(model, report) {
      for (const region of allRegions(model).filter(
        (each) => !isIdle(model, each) && model.knows(each),
      )) {
        const listed = listedMaterials(model, region);
        const fluid = listed.find(({ tag }) => isOfKind(tag, 'multiphase fluid'));
        const phases = fluid && attributeOf(fluid, 'phaseNames');
        if (!phases) continue;
        const names = listItems(phases.value);
        const unknown = namesIn(PHASE_NAMES.tags).includes(fluid.tag)
          ? names.filter((name) => !PHASE_NAMES.names.includes(name))
          : [];
        for (const name of unknown) {
          report.unknown(
            phases,
            name,
            `none of the phases ${PHASE_NAMES.names.join(', ')}`,
            PHASE_NAMES.names,
          );
        }
        if (unknown.length > 0) continue;
        for (const material of listed.filter(({ tag }) => isCatalogued(tag))) {
          const own = attributeOf(material, 'phaseNames');
          if (own && listItems(own.value).join() !== names.join()) {
            report(
              own,
              `phaseNames must be those of the fluid ${identityOf(fluid)}, in its order: ${names.join(', ')}`,
            );
          }
        }
      }
      for (const fluid of model.tagged(CO2_FLUIDS)) {
        for (const [name, known] of Object.entries(CO2_NAMES)) {
          const attribute = attributeOf(fluid, name);
          for (const item of listItems(attribute?.value)) {
            if (attribute && !known.includes(item)) {
              report.unknown(attribute, item, `none of ${known.join(', ')}`, known);
            }
          }
        }
      }
    },
  },
  'component-names': {
    code: 'unknown-name',
    geos: 'stops',
    summary:
      'An aquifer or an equilibrium lists other components than the fluid, or lists them in another order.',
    check(model, report) {
      const [fluid, otherFluid] = multiphaseFluids(model);
      if (!fluid || otherFluid) return;
      const wanted =
        OIL_FLUIDS.includes(fluid.tag) && !attributeOf(fluid, 'componentNames')
          ? itemsOf(fluid, 'phaseNames')
          : itemsOf(fluid, 'componentNames');
      for (const node of model.tagged(['Aquifer', 'HydrostaticEquilibrium'])) {
        const own =
          attributeOf(node, 'aquiferWaterPhaseComponentNames') ??
          attributeOf(node, 'componentNames');
        if (own && wanted.length > 0 && listItems(own.value).join() !== wanted.join()) {
          report(
            own,
            `${own.name} must be the components of the fluid ${identityOf(fluid)}, in its order: ${wanted.join(', ')}`,
          );
        }
        const phase = attributeOf(node, 'initialPhaseName');
        const phases = itemsOf(fluid, 'phaseNames');
        if (phase && !phases.includes(phase.value)) {
          report.unknown(phase, phase.value, `no phase of the fluid ${identityOf(fluid)}`, phases);
        }
      }
    },
  },
});
