/** A schema in GEOS's form. Each tag gets a list: `<Child`, `attribute:type`, with `!` if required and `=default`. */
export function schemaOf(elements: Record<string, string>): string {
  const types = Object.entries(elements).map(([tag, list]) => {
    const words = list.split(/\s+/).filter(Boolean);
    const children = words.filter((word) => word.startsWith('<')).map((word) => word.slice(1));
    const attributes = ['name:string', ...words.filter((word) => !word.startsWith('<'))].map((word) => {
      const [, name, type, required, fallback] = /^(\w+):(\w+)(!)?(?:=(.*))?$/.exec(word);
      const more = `${required ? ' use="required"' : ''}${fallback === undefined ? '' : ` default="${fallback}"`}`;
      return `<xsd:attribute name="${name}" type="${type}"${more}/>`;
    });
    const choice = children.map((child) => `<xsd:element name="${child}" type="${child}Type"/>`).join('');
    return `<xsd:complexType name="${tag}Type"><xsd:choice>${choice}</xsd:choice>${attributes.join('')}</xsd:complexType>`;
  });
  return `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema">\n${types.join('\n')}\n</xsd:schema>\n`;
}
