import { extname, isAbsolute, relative } from 'node:path';
import { valueFault } from '../../geos/attributes/values';
import {
  BOUNDARY_TABLE,
  fileRole,
  forbiddenInPathOf,
  MESH_EXTENSIONS,
  namesFiles,
  YAML_ATTRIBUTE,
  type DataRole,
} from '../../geos/input-files';
import { isXInclude, TOOL_SECTIONS } from '../../geos/sections';
import type { Vocabulary } from '../../geos/vocabulary';
import { refusal, type Problem } from '../../problems/problem';
import { attributeOf } from '../../xml/tree';
import { isGap } from '../locate/locator';
import {
  at,
  sectionOf,
  spotIn,
  walk,
  type AbsentFile,
  type DeckAttribute,
  type DeckNode,
  type Target,
} from '../node';
import { FileIndexes, type FileIndex } from './indexes';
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
  /** Why GEOS refuses the value as it is written. */
  refusal?: string;
}

export interface DeckData {
  references: Map<DeckAttribute, Reference>;
  /** Those of definitions that are overridden. GEOS reads none of these files, but stops if one does not exist. */
  overridden: Reference[];
  indexes: Map<string, FileIndex>;
  boundaryTable?: { flag: DeckAttribute; target: Target };
  /** The file attributes that are not in our table, as `/Solvers/flow@someFile`. */
  learnedAttributes: string[];
}

export interface DataOptions {
  vocabulary: Vocabulary;
  /** More file attributes, in the form of `learnedAttributes`. */
  extraAttributes: ReadonlySet<string>;
  /** GEOS will be started in the working directory. */
  runsHere: boolean;
}

function pathRefusal({ node, attribute }: Reference): string | undefined {
  const forbidden = forbiddenInPathOf(node.tag);
  const path = pathsIn(attribute.value).find((each) => forbidden.test(each));
  if (path !== undefined) {
    return `the path "${path}" holds "${forbidden.exec(path)?.[0]}", which a data path cannot`;
  }
  // Another element may give an attribute of this name another type.
  const fault = fileRole(node.tag, attribute.name) && valueFault(attribute.name, attribute.value);
  return fault && `${attribute.name} ${fault}`;
}

function extensionRefusal({ node, attribute }: Reference, path: string): Problem[] {
  const known = MESH_EXTENSIONS[node.tag];
  if (!known || known.includes(extname(path))) return [];
  const hint = `the extension picks the reader, and must be one of ${known.join(' ')}, in lower case`;
  return [
    refusal('mesh-extension', `there is no reader for a mesh that ends in "${extname(path)}"`, {
      ...at(attribute),
      hint,
    }),
  ];
}

/** Finds the files of an attribute, and reports the way in which it names them. Missing files are left to the caller. */
async function resolve(
  reference: Reference,
  search: Search,
): Promise<{ path: string; target: AbsentFile }[]> {
  const { attribute, role, targets } = reference;
  const absent: { path: string; target: AbsentFile }[] = [];
  for (const path of pathsIn(attribute.value)) {
    const target = await findData(
      search,
      attribute,
      path,
      role === 'mesh' || attribute.name === YAML_ATTRIBUTE,
    );
    targets.push(target);
    if (target.kind === 'absent') absent.push({ path, target });
  }
  reference.refusal = absent.length > 0 ? undefined : pathRefusal(reference);
  if (reference.refusal !== undefined) {
    search.problems.push(refusal('bad-path', reference.refusal, at(attribute)));
  }
  return absent;
}

async function resolveRead(
  reference: Reference,
  search: Search,
  isSkipped: boolean,
  indexes: FileIndexes,
): Promise<void> {
  const { attribute } = reference;
  const { problems } = search;
  for (const { path, target } of await resolve(reference, search)) {
    const problem = { ...target.problem, ...at(spotIn(attribute, path)) };
    if (attribute.name === 'baseline' && path === 'none' && isGap(problem)) {
      reference.targets = [];
      problems.push(
        refusal('bad-path', '"none" is a path like any other, and there is no such file', {
          ...at(attribute),
          hint: 'for no baseline, leave the attribute out',
        }),
      );
    } else {
      problems.push(isSkipped && isGap(problem) ? { ...problem, severity: 'warning' } : problem);
    }
  }
  for (const target of reference.targets) {
    if (target.kind === 'absent') continue;
    problems.push(...extensionRefusal(reference, target.openedAs));
    await indexes.add(target, attribute, attribute.name === YAML_ATTRIBUTE);
  }
}

/** Returns whether all its files exist. GEOS resolves only relative paths while it reads. */
async function resolveOverridden(reference: Reference, search: Search): Promise<boolean> {
  const absent = await resolve(reference, search);
  for (const { path, target } of absent) {
    if (isAbsolute(path) || target.problem.code !== 'missing-file') continue;
    const message = `${target.problem.message}, and the paths of overridden definitions are checked too`;
    search.problems.push(refusal('missing-file', message, at(spotIn(reference.attribute, path))));
  }
  return absent.length === 0;
}

/** Lists every file that a merged deck reads. */
export async function findReferences(
  root: DeckNode,
  search: Search,
  { vocabulary, extraAttributes, runsHere }: DataOptions,
): Promise<DeckData> {
  const schema = vocabulary.isSchema ? vocabulary : undefined;
  const { locator, problems } = search;
  const indexes = new FileIndexes(locator, problems);
  const possibleFiles = new PossibleFiles(locator, problems);
  const data: DeckData = {
    references: new Map(),
    overridden: [],
    indexes: indexes.byPath,
    learnedAttributes: [],
  };
  const overridden: Reference[] = [];
  const skippedByGeos = new Set<DeckAttribute>();
  let boundaryFlag: DeckAttribute | undefined;

  const roleOf = (
    node: DeckNode,
    path: string,
    { name, value }: DeckAttribute,
  ): DataRole | undefined => {
    const declared = schema?.attribute(node.tag, name);
    const isExtra =
      namesFiles(vocabulary, node.tag, name) ||
      (extraAttributes.size > 0 && extraAttributes.has(`${path}@${name}`));
    return (
      fileRole(node.tag, name) ??
      (isExtra && value !== 'none' && value !== declared?.default ? 'data' : undefined)
    );
  };
  walk(root, (node, path) => {
    const section = sectionOf(path);
    if (TOOL_SECTIONS.has(section) || node.tag === 'File' || isXInclude(node.tag)) return;
    for (const attribute of node.attributes) {
      const role = roleOf(node, path, attribute);
      if (!role) {
        if (/string|Ref/.test(schema?.attribute(node.tag, attribute.name)?.type ?? 'string')) {
          possibleFiles.check(node, attribute);
        }
        continue;
      }
      if (!fileRole(node.tag, attribute.name)) {
        data.learnedAttributes.push(`${path}@${attribute.name}`);
      }
      if (!vocabulary.sections.includes(section)) skippedByGeos.add(attribute);
      data.references.set(attribute, { node, attribute, role, targets: [] });
    }
    for (const attribute of node.repeats?.slice(0, -1).flatMap(({ attributes }) => attributes) ??
      []) {
      const role = vocabulary.sections.includes(section)
        ? roleOf(node, path, attribute)
        : undefined;
      if (role) overridden.push({ node, attribute, role, targets: [] });
    }
    const flag =
      node.tag === BOUNDARY_TABLE.tag ? attributeOf(node, BOUNDARY_TABLE.flag) : undefined;
    if (Number(flag?.value) === 1) boundaryFlag = flag;
  });

  for (const reference of data.references.values()) {
    await resolveRead(reference, search, skippedByGeos.has(reference.attribute), indexes);
  }
  for (const reference of overridden) {
    if (await resolveOverridden(reference, search)) data.overridden.push(reference);
  }

  if (boundaryFlag) {
    const here = { path: process.cwd(), label: relative(locator.main.path, process.cwd()) };
    const target = await findBoundaryTable(search, boundaryFlag, here, runsHere);
    const hint = `${BOUNDARY_TABLE.flag}="1" makes GEOS read it; put it beside the deck`;
    if (target.kind === 'absent') problems.push({ ...target.problem, ...at(boundaryFlag), hint });
    data.boundaryTable = { flag: boundaryFlag, target };
  }
  return data;
}

/** A deck's data as a bundle needs it: with the files of those overridden definitions that the bundle keeps. */
export function withOverriddenFiles(
  data: DeckData,
  isKept: (attribute: DeckAttribute) => boolean,
): DeckData {
  const kept = data.overridden.filter(({ attribute }) => isKept(attribute));
  return {
    ...data,
    references: new Map([
      ...data.references,
      ...kept.map((reference) => [reference.attribute, reference] as const),
    ]),
  };
}
