import { at, type DeckNode, lastDefinition } from '../deck/model';
import { METADATA_ATTRIBUTES, TOOL_SECTIONS } from '../geos/sections';
import type { ElementFacts, Vocabulary } from '../geos/vocabulary';
import { error, type Problem, warning } from '../problems/problem';
import { nearestHint } from '../text/nearest';
import { attributeOf } from '../xml/tree';
import { wellsBesideMesh } from './model/wells-beside-mesh';

const MOST_PARENTS = 6;

function misplaced(node: DeckNode, parent: DeckNode, allowed: ElementFacts, schema: Vocabulary): Problem {
  const parents = schema.tags().filter((tag) => schema.element(tag)?.children.has(node.tag));
  const listed = parents
    .slice(0, MOST_PARENTS)
    .map((tag) => `<${tag}>`)
    .join(', ');
  const hint =
    parents.length > 0
      ? `it is allowed under ${listed}${parents.length > MOST_PARENTS ? ' and more' : ''}`
      : nearestHint(node.tag, allowed.children);
  const message =
    parents.length > 0 ? `<${node.tag}> cannot stand under <${parent.tag}>` : `the schema has no element <${node.tag}>`;
  return error('schema-violation', message, { ...at(node.definitions[0]), hint });
}

function attributeViolations(node: DeckNode, { attributes, isOpen }: ElementFacts): Problem[] {
  const problems: Problem[] = [];
  const unset = (): string[] => [...attributes.keys()].filter((name) => !attributeOf(node, name));
  for (const attribute of node.attributes) {
    const { name, value } = attribute;
    const declared = attributes.get(name);
    const fault = declared?.faultOf(value);
    if (fault) {
      const hint = declared?.options && nearestHint(value, declared.options);
      problems.push(error('schema-violation', `${name} ${fault}`, { ...at(attribute), hint }));
    } else if (!declared && !isOpen && !METADATA_ATTRIBUTES.has(name)) {
      problems.push(
        error('schema-violation', `<${node.tag}> has no attribute ${name}`, {
          ...at(attribute),
          hint: nearestHint(name, unset()),
        }),
      );
    }
  }
  for (const [name, { required }] of attributes) {
    // A misspelled attribute has been reported, and is most likely this one.
    if (!required || attributeOf(node, name) || problems.some(({ hint }) => hint?.endsWith(`"${name}"`))) continue;
    // GEOS itself names such an object after its tag.
    const make = name === 'name' ? warning : error;
    problems.push(
      make('schema-violation', `<${node.tag}> lacks the required attribute ${name}`, at(lastDefinition(node))),
    );
  }
  return problems;
}

/** Validates the merged deck, and places each violation where it was written. */
export function checkSchema(root: DeckNode, schema: Vocabulary): Problem[] {
  const problems: Problem[] = [];
  const reported = new Set(wellsBesideMesh(root));
  const visit = (node: DeckNode, parentTag?: string): void => {
    const declared = schema.element(node.tag, parentTag);
    if (!declared) return;
    problems.push(...attributeViolations(node, declared));
    for (const child of node.children) {
      if (node === root && TOOL_SECTIONS.has(child.tag)) continue;
      if (declared.children.has(child.tag)) visit(child, node.tag);
      else if (child.tag !== 'Included' && !declared.isOpen && !reported.has(child))
        problems.push(misplaced(child, node, declared, schema));
    }
  };
  if (schema.element(root.tag)) visit(root);
  else problems.push(error('schema-violation', `the schema has no element <${root.tag}>`, at(root.definitions[0])));
  return problems;
}
