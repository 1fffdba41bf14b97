/** A schema in GEOS's form. Each tag gets a list: `<Child`, `attribute:type`, with `!` if required and `=default`. */
export function schemaOf(elements: Record<string, string>): string {
  const types = Object.entries(elements).map(([tag, list]) => {
    const words = list.split(/\s+/).filter(Boolean);
    const children = words.filter((word) => word.startsWith('<')).map((word) => word.slice(1));
    const attributes = ['name:string', ...words.filter((word) => !word.startsWith('<'))].map(
      (word) => {
        const [, name, type, required, fallback] = /^(\w+):(\w+)(!)?(?:=(.*))?$/.exec(word);
        const more = `${required ? ' use="required"' : ''}${fallback === undefined ? '' : ` default="${fallback}"`}`;
        return `<xsd:attribute name="${name}" type="${type}"${more}/>`;
      },
    );
    const choice = children
      .map((child) => `<xsd:element name="${child}" type="${child}Type"/>`)
      .join('');
    return `<xsd:complexType name="${tag}Type"><xsd:choice>${choice}</xsd:choice>${attributes.join('')}</xsd:complexType>`;
  });
  return `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema">\n${types.join('\n')}\n</xsd:schema>\n`;
}

/** A schema that allows what a deck holds, and no more. A plain number must stay one. */
export function schemaFitting(deck: string): string {
  const lists: Record<string, Set<string>> = {};
  const open: string[] = [];
  for (const [, closing, tag, attributes, empty] of deck.matchAll(/<(\/?)(\w+)([^>]*?)(\/?)>/g)) {
    if (closing) {
      open.pop();
      continue;
    }
    lists[open.at(-1)]?.add(`<${tag}`);
    lists[tag] ??= new Set();
    for (const [, name, value] of attributes.matchAll(/(\w+)="([^"]*)"/g)) {
      if (name !== 'name') {
        lists[tag].add(`${name}:${Number.isNaN(Number(value)) ? 'string' : 'real64'}`);
      }
    }
    if (!empty) open.push(tag);
  }
  return schemaOf(
    Object.fromEntries(Object.entries(lists).map(([tag, words]) => [tag, [...words].join(' ')])),
  );
}
