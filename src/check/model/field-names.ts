import { type DeckAttribute, type DeckNode, identityOf, spotIn } from '../../deck/model';
import { isCatalogued } from '../../geos/catalogue/catalogue';
import { canBePart, factsOfField } from '../../geos/field-facts';
import { materialFields, meshFields, NUMBERED_FIELD } from '../../geos/fields';
import { hasKnownKind, PART_ATTRIBUTES } from '../../geos/material-kinds';
import { error } from '../../problems/problem';
import { isSlip } from '../../text/nearest';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, type Findings, itemsOf } from '../findings';

/** GEOS names a derivative, a second copy or a component by one more letter or digit, so these are no slips. */
function isRelative(name: string, known: string): boolean {
  const stem = (field: string): string => field.replace(/^d(?=[A-Z])/, '').replace(/_?(\d+|[xyzpq])$/, '');
  const isPlainEnd = /[xyzpq]$/.test(known) && name.length < known.length;
  return (
    name.toLowerCase() !== known.toLowerCase() && !isPlainEnd && stem(name).toLowerCase() === stem(known).toLowerCase()
  );
}

/** The fields that a deck may name. */
export class FieldNames {
  private readonly onMesh: Set<string>;
  private readonly materials: Map<string, DeckNode>;
  /** A solver that our tables lack may have any field. */
  private readonly hasNewSolver: boolean;

  constructor(private readonly findings: Findings) {
    // Some solvers are told the name of their field.
    const own = findings.objectsIn('Solvers').flatMap((solver) => itemsOf(solver, 'fieldName'));
    this.onMesh = new Set([...meshFields(), ...own, 'time']);
    this.materials = new Map(findings.objectsIn('Constitutive').map((node) => [identityOf(node), node]));
    this.hasNewSolver = findings.objectsIn('Solvers').some(({ tag }) => !isCatalogued(tag));
  }

  /** The material whose name a field starts with, and the rest. */
  split(written: string): { material?: DeckNode; field: string } {
    for (let cut = written.lastIndexOf('_'); cut > 0; cut = written.lastIndexOf('_', cut - 1)) {
      const material = this.materials.get(written.slice(0, cut));
      if (material) return { material, field: written.slice(cut + 1) };
    }
    return { field: written };
  }

  /** Whether a field of a material is named on the one that has it. A compound has none of its parts' fields. */
  checkOwner(attribute: DeckAttribute, written: string): boolean {
    const { material, field } = this.split(written);
    const part = factsOfField(field)?.part;
    if (!material || part === undefined || !hasKnownKind(material.tag)) return true;
    const isCompound = attributeOf(material, 'porosityModelName') !== undefined;
    if (!isCompound && canBePart(material.tag, part)) return true;
    const holders = [...this.materials.values()].filter(
      (each) => each === material || PART_ATTRIBUTES.some((name) => valueOf(each, name) === identityOf(material)),
    );
    const [meant] = holders.flatMap((holder) => valueOf(holder, part) ?? []);
    this.findings.add(
      error,
      'unknown-name',
      `the material ${identityOf(material)}, a <${material.tag}>, has no field ${field}`,
      spotIn(attribute, written),
      meant && `write ${meant}_${field}`,
    );
    return false;
  }

  /** A newer GEOS may have more fields, so only a plain slip is an error. Returns whether the field is known. */
  check(attribute: DeckAttribute, written: string, isLookedUp: boolean): boolean {
    const { findings } = this;
    const name = written.replace(/_[nk]$/, '');
    if (this.onMesh.has(name) || this.onMesh.has(written) || NUMBERED_FIELD.test(name)) return true;
    const { material, field } = this.split(name);
    if (material && materialFields().has(field)) return true;
    const ending = name.slice(name.lastIndexOf('_') + 1);
    if (!material && name.includes('_') && materialFields().has(ending)) {
      const prefix = name.slice(0, -ending.length - 1);
      const isSure = isLookedUp && !this.hasNewSolver && ending.length > 2;
      findings.unknown(errorIf(isSure), attribute, prefix, 'no material in <Constitutive>', this.materials.keys());
      return false;
    }
    const known = [...(material ? materialFields() : this.onMesh)];
    const isPlainSlip = known.some((each) => isSlip(field, each) && !isRelative(field, each));
    const mayBeNew = material ? !isCatalogued(material.tag) : this.hasNewSolver;
    // A solver may read a condition on the faces by a name that is no field.
    if (isPlainSlip || (isLookedUp && !mayBeNew))
      findings.unknown(
        errorIf(isLookedUp && isPlainSlip && !mayBeNew),
        attribute,
        field,
        'no field that is known',
        known,
      );
    return false;
  }
}
