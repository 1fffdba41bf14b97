import type { Deck } from '../../deck/load';
import { at, identityOf, objectsIn, placeOf, type DeckNode } from '../../deck/model';
import { isAllowedUnder } from '../../geos/vocabulary';
import { error, type Problem } from '../../problems/problem';
import { valueOf } from '../../xml/tree';

const WELL_TAGS = ['InternalWell', 'VTKWell'];

/** Until 2023 a well stood directly under `<Mesh>`, and named its mesh. */
export function wellsBesideMesh(root: DeckNode): DeckNode[] {
  return objectsIn(root, 'Mesh').filter(({ tag }) => WELL_TAGS.includes(tag));
}

/** One error for all of them, unless the schema is of a GEOS that wants them there. */
export function checkWellsBesideMesh({ root, vocabulary }: Deck): Problem[] {
  const [first, ...others] = wellsBesideMesh(root).filter(
    ({ tag }) => !vocabulary.isSchema || !isAllowedUnder(vocabulary, 'Mesh', tag),
  );
  if (!first) return [];
  const [mesh] = objectsIn(root, 'Mesh').filter(({ tag }) => !WELL_TAGS.includes(tag));
  const holder = valueOf(first, 'meshName') ?? (mesh && identityOf(mesh));
  return [
    error('misplaced-well', `<${first.tag}> stands beside the mesh, and since 2023 GEOS wants it inside`, {
      ...at(first.definitions[0]),
      related: others.map(({ definitions }) => ({ ...placeOf(definitions[0]), note: 'so does this one' })),
      hint: `move it into the element of the mesh${holder === undefined ? '' : ` ${holder}`}, and drop meshName`,
    }),
  ];
}
