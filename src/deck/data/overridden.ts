import { fileRole } from '../geos';
import type { Deck } from '../load';
import { folderOf } from '../locator';
import { walk, type DeckNode, type Target } from '../model';
import { MeshIndexes } from './mesh-index';
import { namedPaths, type DeckData } from './references';

/**
 * A deck's data, and the files of its overridden definitions too. GEOS reads none of those, but it does resolve
 * their paths, and stops at one that leads nowhere. So a copy that keeps the definitions needs the files.
 */
export async function withOverriddenFiles({ root, data, locator, rules }: Deck): Promise<DeckData> {
  const redefined: DeckNode[] = [];
  if (rules === 'geos') walk(root, (node) => node.definitions.length > 1 && redefined.push(node));
  const references = new Map(data.references);
  const meshes = new MeshIndexes(locator, []);
  for (const node of redefined) {
    for (const { element, origin } of node.definitions.slice(0, -1)) {
      for (const written of element.attributes) {
        const role = fileRole(node.tag, written.name);
        if (!role) continue;
        const attribute = { ...written, origin };
        const targets: Target[] = [];
        for (const path of namedPaths(attribute)) targets.push(await locator.find(folderOf(origin.file), path));
        const files = targets.filter((target) => target.kind === 'file');
        if (files.length < targets.length) continue;
        references.set(attribute, { node, attribute, role, targets });
        for (const file of files) await meshes.add(file, attribute);
      }
    }
  }
  return { ...data, references, meshIndexes: new Map([...meshes.byPath, ...data.meshIndexes]) };
}
