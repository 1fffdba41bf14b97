import { relative } from 'node:path';
import { warning } from '../../problems/problem';
import { attributeOf } from '../../xml/tree';
import {
  BOUNDARY_TABLE,
  fileRole,
  FORBIDDEN_IN_PATH,
  isXInclude,
  SECTIONS,
  TOOL_SECTIONS,
  type DataRole,
} from '../geos';
import { isGap } from '../locator';
import { at, sectionOf, spotIn, walk, type DeckAttribute, type DeckNode, type Target } from '../model';
import type { Schema } from '../schema';
import { MeshIndexes, type MeshIndex } from './mesh-index';
import { pathsIn } from './path-lists';
import { PossibleFiles } from './possible-files';
import { findBoundaryTable, findData, type Search } from './resolve';

/** An attribute that names input files. */
export interface Reference {
  node: DeckNode;
  attribute: DeckAttribute;
  role: DataRole;
  /** One for each path in the value. */
  targets: Target[];
}

export interface DeckData {
  references: Map<DeckAttribute, Reference>;
  meshIndexes: Map<string, MeshIndex>;
  boundaryTable?: { flag: DeckAttribute; target: Target };
  /** The file attributes that are not in our table, as `/Solvers/flow@someFile`. */
  learnedAttributes: string[];
}

export interface DataOptions {
  schema?: Schema;
  /** More file attributes, in the form of `learnedAttributes`. */
  extraAttributes: ReadonlySet<string>;
  /** GEOS will be started in the working directory. */
  runsHere: boolean;
}

/** The paths that a file attribute holds. */
export function namedPaths({ name, value }: { name: string; value: string }): string[] {
  return name === 'baseline' && value.trim() === 'none' ? [] : pathsIn(value);
}

/** Lists every file that a merged deck reads. */
export async function findReferences(
  root: DeckNode,
  search: Search,
  { schema, extraAttributes, runsHere }: DataOptions,
): Promise<DeckData> {
  const { locator, problems } = search;
  const meshes = new MeshIndexes(locator, problems);
  const possibleFiles = new PossibleFiles(locator, problems);
  const data: DeckData = { references: new Map(), meshIndexes: meshes.byPath, learnedAttributes: [] };
  const skippedByGeos = new Set<DeckAttribute>();
  let boundaryFlag: DeckAttribute | undefined;

  walk(root, (node, path) => {
    const section = sectionOf(path);
    if (TOOL_SECTIONS.has(section) || node.tag === 'File' || isXInclude(node.tag)) return;
    for (const attribute of node.attributes) {
      const declared = schema?.attribute(node.tag, attribute.name);
      const known = fileRole(node.tag, attribute.name);
      const isExtra =
        /^path(_array)?$/.test(declared?.type ?? '') ||
        (extraAttributes.size > 0 && extraAttributes.has(`${path}@${attribute.name}`));
      if (!known && !isExtra) {
        if (!declared || /string|Ref/.test(declared.type)) possibleFiles.check(node, attribute);
      } else if (known || (attribute.value !== 'none' && attribute.value !== declared?.default)) {
        if (!known) data.learnedAttributes.push(`${path}@${attribute.name}`);
        if (!SECTIONS.includes(section) && !schema?.sections.includes(section)) skippedByGeos.add(attribute);
        data.references.set(attribute, { node, attribute, role: known ?? 'data', targets: [] });
      }
    }
    const flag = node.tag === BOUNDARY_TABLE.tag ? attributeOf(node, BOUNDARY_TABLE.flag) : undefined;
    if (Number(flag?.value) === 1) boundaryFlag = flag;
  });

  for (const { attribute, targets } of data.references.values()) {
    for (const path of namedPaths(attribute)) {
      const target = await findData(search, attribute, path);
      targets.push(target);
      if (target.kind === 'absent') {
        const severity = skippedByGeos.has(attribute) && isGap(target.problem) ? 'warning' : 'error';
        problems.push({ ...target.problem, ...at(spotIn(attribute, path)), severity });
        continue;
      }
      if (FORBIDDEN_IN_PATH.test(path)) {
        const message = `GEOS refuses the path "${path}": it cannot hold white space or any of * ? < > | : " ; , { }`;
        problems.push(warning('bad-path', message, at(spotIn(attribute, path))));
      }
      await meshes.add(target, attribute);
    }
  }

  if (boundaryFlag) {
    const here = { path: process.cwd(), label: relative(locator.main.path, process.cwd()) };
    const target = await findBoundaryTable(search, boundaryFlag, here, runsHere);
    if (target.kind === 'absent')
      problems.push({
        ...target.problem,
        ...at(boundaryFlag),
        hint: `${BOUNDARY_TABLE.flag}="1" makes GEOS read it; put it beside the deck`,
      });
    data.boundaryTable = { flag: boundaryFlag, target };
  }
  return data;
}
