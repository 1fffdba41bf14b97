import { quoted } from '../deck/canonical';
import { METADATA_ATTRIBUTES } from '../deck/geos';
import { at, type DeckNode } from '../deck/model';
import type { Schema } from '../deck/schema';
import { fail, reasonOf } from '../problems/failure';
import { error, type Problem } from '../problems/problem';
import { excerpt } from '../problems/words';
import { withoutNamespace } from '../xml/parse';
import { attributeOf } from '../xml/tree';

/** libxml2 skips what follows an element that it does not expect, so those are removed and it is run again. */
const MOST_ROUNDS = 20;
const VIOLATION = /^deck\.xml:(\d+): .*?Schemas validity error : (.*)$/gm;

/** The merged deck with one element on each line, so that a line number leads back to the node. */
function lineByLine(root: DeckNode, removed: ReadonlySet<DeckNode>): { xml: string; nodes: DeckNode[] } {
  const nodes: DeckNode[] = [];
  const print = (node: DeckNode): string => {
    nodes.push(node);
    const tag = withoutNamespace(node.tag);
    const attributes = node.attributes
      .filter(({ name }) => !METADATA_ATTRIBUTES.has(name))
      .map(({ name, value }) => ` ${withoutNamespace(name)}=${quoted(value)}`);
    const children = node.children
      .filter((child) => !removed.has(child) && child.tag !== 'Included')
      .map((child) => `\n${print(child)}`);
    return `<${tag}${attributes.join('')}>${children.join('')}</${tag}>`;
  };
  return { xml: print(root), nodes };
}

async function runLibxml2(xml: string, schema: Schema): Promise<string> {
  const { validateXML, memoryPages } = await import('xmllint-wasm');
  const contents = await schema.reader.read(schema.file);
  try {
    // Streaming keeps line numbers right past 65,535.
    const options = { stream: true, maxMemoryPages: 2 * memoryPages.GiB };
    return (
      await validateXML({
        xml: { fileName: 'deck.xml', contents: xml },
        schema: { fileName: 'schema.xsd', contents },
        ...options,
      })
    ).rawOutput;
  } catch (cause) {
    const file = schema.reader.source.describe(schema.file.path);
    return fail('bad-schema', `libxml2 cannot use this schema: ${excerpt(reasonOf(cause), 300)}`, { file });
  }
}

/** Validates the merged deck, and places each violation where it was written. */
export async function checkSchema(root: DeckNode, schema: Schema): Promise<Problem[]> {
  const problems: Problem[] = [];
  const removed = new Set<DeckNode>();
  for (let round = 0, before = -1; round < MOST_ROUNDS && removed.size > before; round++) {
    before = removed.size;
    const { xml, nodes } = lineByLine(root, removed);
    for (const [, line, text = ''] of (await runLibxml2(xml, schema)).matchAll(VIOLATION)) {
      const node = nodes[Number(line) - 1] ?? root;
      if (text.includes('This element is not expected')) removed.add(node);
      const attribute = attributeOf(node, /^Element '[^']*', attribute '([^']*)'/.exec(text)?.[1] ?? '');
      const type = attribute && schema.attribute(node.tag, attribute.name)?.type;
      // GEOS's patterns start with a branch for the preprocessor, and those of numbers are unreadable.
      const message = text.replace(
        /\[facet 'pattern'\] (.*) is not accepted by the pattern '(?:\.\*\[[^|]*\|)?(.*)'\.$/,
        (_, value: string, pattern: string) =>
          /^[\w|]+$/.test(pattern)
            ? `${value} is not one of ${pattern.replaceAll('|', ', ')}.`
            : `${value} is not a valid ${type ?? 'value'}.`,
      );
      problems.push(error('schema-violation', excerpt(message, 400), at(attribute ?? node.definitions[0])));
    }
  }
  return problems;
}
