import { mainBlockOf, regionAttributeOf } from '../../deck/data/meshes';
import { listItems } from '../../deck/meaning/spelling';
import { type DeckAttribute, lastDefinition, spotIn } from '../../deck/node';
import {
  COLLOCATED_NODES,
  ID_TYPE,
  IMPORTING_ATTRIBUTES,
  UNSIGNED_NODE_SETS,
} from '../../geos/meshes';
import { describeRelease } from '../../geos/releases';
import { type Fields, type Grid, type MeshArray, WHOLE } from '../../mesh/model';
import { attributeOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { globalIdsOf, type MeshSurvey } from '../../model/mesh-file';
import { bodiesFor, bodiesOf, lacksRegionAttribute, surveysFor } from '../../model/meshes';
import { blocksPicked } from '../../model/regions';
import { itemsOf, numberOf } from '../../deck/values';

// What GEOS takes for granted in a mesh file.

const MESH_DOCTOR = "split the mesh along its fractures with GEOS's mesh_doctor";

/** Each array that a mesh element names, with where GEOS looks for it. */
function namedArrays({ node, mesh, grid }: MeshSurvey): {
  attribute: DeckAttribute;
  name: string;
  holders: Fields[];
  array?: MeshArray;
  what: string;
}[] {
  if (!mesh || !grid) return [];
  const lists: [attribute: string, holders: Fields[], what: string][] = [
    ['fieldsToImport', [grid.cellData], 'cell field'],
    [
      'surfacicFieldsToImport',
      itemsOf(node, 'faceBlocks').flatMap((name) => mesh.get(name)?.cellData ?? []),
      'field of a block of faces',
    ],
    ['nodesetNames', [grid.pointData], 'point field'],
  ];
  return lists.flatMap(([attributeName, holders, what]) => {
    const attribute = attributeOf(node, attributeName);
    if (!attribute || holders.length === 0) return [];
    return listItems(attribute.value).map((name) => ({
      attribute,
      name,
      holders,
      what,
      array: holders.map(({ arrays }) => arrays.get(name)).find(Boolean),
    }));
  });
}

/** What to do about a mesh that needs global ids, and has none that are marked as such. */
function adviceOnIds({ pointData, cellData }: Grid, isFractured: boolean): string {
  const [unmarked] =
    [...pointData.arrays].find(
      ([name, { isWhole }]) => isWhole && /id/i.test(name) && name !== COLLOCATED_NODES,
    ) ?? [];
  if (unmarked !== undefined && [...cellData.arrays.keys()].some((name) => /id/i.test(name))) {
    return `the array ${unmarked} is there, but is not marked: write GlobalIds="${unmarked}" on <PointData>, and likewise on <CellData>`;
  }
  return isFractured ? MESH_DOCTOR : 'set useGlobalIds="0", and GEOS makes them';
}

export const MESH_FILE_RULES = defineRules({
  'mesh-misread': {
    code: 'mesh-misread',
    geos: 'stops',
    summary: 'VTK reads other values than the mesh file has, or none.',
    async check(model, report) {
      for (const { survey } of await bodiesOf(model)) {
        if (survey?.trouble?.remedy) {
          report(
            survey.file,
            `GEOS will not read the mesh as it is written: ${survey.trouble.cause}`,
            {
              hint: survey.trouble.remedy,
            },
          );
        }
      }
    },
  },
  'mesh-unread': {
    code: 'mesh-unread',
    geos: 'runs',
    summary:
      'We cannot read a mesh, or it is past a limit, or the memory ran out. So it went unchecked.',
    async check(model, report) {
      for (const { node, regions, survey } of await bodiesOf(model)) {
        const namesSomething =
          regions.length > 0 ||
          [...IMPORTING_ATTRIBUTES, 'mainBlockName', 'faceBlocks'].some((name) =>
            attributeOf(node, name),
          );
        if (!survey?.trouble || survey.trouble.remedy || !namesSomething) continue;
        const what = survey.census ? 'its volumes and what lies in it' : 'its blocks and fields';
        report(
          survey.file,
          `the mesh cannot be read, so ${what} went unchecked: ${survey.trouble.cause}`,
        );
      }
    },
  },
  'unknown-in-mesh': {
    code: 'unknown-name',
    geos: 'stops',
    summary: 'The mesh file lacks a block or an array that its element names.',
    async check(model, report) {
      for (const { survey, regions, cellBlocks } of await bodiesFor(model, 'census', report)) {
        if (!survey?.mesh) continue;
        const { node, mesh, grid } = survey;
        const main = attributeOf(node, 'mainBlockName');
        if (!grid && main) report.unknown(main, main.value, 'no block of the mesh', mesh.keys());
        else if (!grid) {
          report(lastDefinition(node), `the mesh has no block named ${mainBlockOf(mesh, node)}`, {
            hint: 'name its main block with mainBlockName',
          });
        }
        if (!grid) continue;

        const faces = mesh.has(WHOLE) ? undefined : attributeOf(node, 'faceBlocks');
        for (const name of listItems(faces?.value)) {
          if (faces && !mesh.has(name)) {
            report.unknown(faces, name, 'no block of the mesh', mesh.keys());
          }
        }
        for (const { attribute, name, holders, array, what } of namedArrays(survey)) {
          if (!array) {
            report.unknown(
              attribute,
              name,
              `no ${what} of the mesh`,
              holders.flatMap(({ arrays }) => [...arrays.keys()]),
            );
          }
        }

        const attribute = attributeOf(node, 'regionAttribute');
        if (!attribute || !cellBlocks || !lacksRegionAttribute(survey)) continue;
        // It does no harm if the regions ask only for the blocks that GEOS then makes.
        const mayRun = regions
          .flatMap((region) => itemsOf(region, 'cellBlocks'))
          .every((entry) => blocksPicked(entry, cellBlocks).length > 0);
        report.unknown(
          attribute,
          attribute.value,
          'no cell field of the mesh',
          grid.cellData.arrays.keys(),
          {
            mayRun,
          },
        );
      }
    },
  },
  'array-type': {
    code: 'model-incomplete',
    geos: 'stops',
    summary:
      "An array to import holds whole numbers, or is one that VTK's legacy reader passes over.",
    async check(model, report) {
      for (const { attribute, name, array } of (await surveysFor(model, 'census', report)).flatMap(
        namedArrays,
      )) {
        if (array?.isPassedOver) {
          report(
            spotIn(attribute, name),
            `VTK's legacy reader takes only the first SCALARS or VECTORS, so ${name} must be written as a FIELD`,
          );
        } else if (array?.isWhole && attribute.name !== 'nodesetNames') {
          report(
            spotIn(attribute, name),
            `the field ${name} holds whole numbers, and GEOS imports only floating-point ones`,
          );
        }
      }
    },
  },
  'array-shape': {
    code: 'mesh-demand',
    geos: 'stops',
    summary:
      'The region attribute has several components, or a node set is not of the integer type that this GEOS takes.',
    async check(model, report) {
      for (const survey of await surveysFor(model, 'census', report)) {
        const { node, grid, file } = survey;
        const components = grid?.cellData.arrays.get(regionAttributeOf(node))?.components ?? 1;
        if (components > 1) {
          report(
            attributeOf(node, 'regionAttribute') ?? file,
            `the region attribute has ${components} components, and GEOS wants one`,
          );
        }

        for (const { attribute, name, array } of namedArrays(survey).filter(
          (each) => each.attribute.name === 'nodesetNames',
        )) {
          if (array?.type === undefined) continue;
          const message = `the node set ${name} is ${array.type}; GEOS wants ${ID_TYPE} until ${describeRelease(UNSIGNED_NODE_SETS.date)}, and an unsigned type since`;
          const isUnsigned = array.type.startsWith('UInt');
          const holds =
            array.type === ID_TYPE
              ? { since: UNSIGNED_NODE_SETS }
              : isUnsigned
                ? { until: UNSIGNED_NODE_SETS }
                : {};
          // With no schema, either type only tells which releases can read the deck.
          if (model.vocabulary.isSchema || !(holds.since ?? holds.until)) {
            report(spotIn(attribute, name), message, {
              holds,
              hint: `write it as ${isUnsigned ? ID_TYPE : 'UInt8'}`,
            });
          }
        }
      }
    },
  },
  'global-ids': {
    code: 'mesh-demand',
    geos: 'stops',
    summary:
      "A mesh's global ids are missing where they are needed, are not 64-bit integers, or repeat.",
    async check(model, report) {
      for (const { node, grid, file, repeatedId } of await surveysFor(model, 'loaded', report)) {
        if (!grid) continue;
        const ids = [globalIdsOf(grid.pointData), globalIdsOf(grid.cellData)];
        const wish = numberOf(node, 'useGlobalIds') ?? 0;
        const isFractured = itemsOf(node, 'faceBlocks').length > 0;
        if (ids.includes(undefined) || wish < 0) {
          const cause = isFractured
            ? 'a mesh with faceBlocks needs global ids for its points and its cells, and GEOS will not make them'
            : 'useGlobalIds asks for global ids, and the mesh has none for its points and its cells';
          if (isFractured || wish > 0) {
            report(file, cause, { hint: adviceOnIds(grid, isFractured) });
          }
          continue;
        }
        const type = ids.find((array) => array?.type !== ID_TYPE)?.type;
        if (type !== undefined) {
          report(file, `the global ids are ${type}, and GEOS crashes unless they are ${ID_TYPE}`, {
            hint: `write them as ${ID_TYPE}, or set useGlobalIds="-1"`,
          });
        }
        if (repeatedId !== undefined) {
          report(file, `several points have the global id ${repeatedId}`, {
            hint: 'number them anew, or set useGlobalIds="-1"',
          });
        }
      }
    },
  },
  'fracture-not-split': {
    code: 'mesh-demand',
    geos: 'stops',
    summary:
      'A block of faces does not say which nodes lie on each other, or the mesh was not split along it.',
    async check(model, report) {
      for (const { node, mesh, unsplitBlocks } of await surveysFor(model, 'census', report)) {
        const attribute = attributeOf(node, 'faceBlocks');
        if (!attribute) continue;
        for (const name of listItems(attribute.value).filter((each) => mesh?.has(each))) {
          const type = mesh?.get(name)?.pointData.arrays.get(COLLOCATED_NODES)?.type;
          if (type !== ID_TYPE) {
            report(
              spotIn(attribute, name),
              `the block ${name} needs a point field ${COLLOCATED_NODES} of the type ${ID_TYPE}, and has ${type ?? 'none'}`,
              { hint: MESH_DOCTOR },
            );
          } else if (unsplitBlocks.includes(name)) {
            report(
              spotIn(attribute, name),
              `no node of the block ${name} has a twin, so the cells on its two sides still share their faces`,
              { hint: MESH_DOCTOR },
            );
          }
        }
      }
    },
  },
});
