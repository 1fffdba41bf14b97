// npm run catalogue -- FOLDER [--check]
// Writes src/geos/catalogue/catalogue.json from the files in FOLDER that are named like schema-2025-07.xsd.
const fs = require('node:fs');
const path = require('node:path');
const { DOMParser } = require('@xmldom/xmldom');

const CATALOGUE = path.join(__dirname, '..', 'src', 'geos', 'catalogue', 'catalogue.json');
const SCHEMA_NAME = /^schema-(\d{4}-\d\d)\.xsd$/;
/** GEOS declares these, but builds nothing from them. */
const NOT_OBJECTS = ['Included', 'Parameters', 'Benchmarks'];

const below = (node, kind) => Array.from(node.getElementsByTagName(`xsd:${kind}`));
const byName = (nodes) => new Map(nodes.map((node) => [node.getAttribute('name'), node]));

function declarationOf(attribute, simpleTypes) {
  const type = attribute.getAttribute('type');
  const isOption = /^geosx?_/.test(type);
  // The first branch of each pattern only lets the preprocessor's input through.
  const options =
    isOption &&
    below(simpleTypes.get(type), 'pattern')[0].getAttribute('value').split('|').slice(1);
  return {
    type: isOption ? 'option' : type.replace(/^groupName(Ref)?/, 'string'),
    options: options ? options.join(' ') : undefined,
    default: attribute.getAttribute('default') ?? undefined,
    required: attribute.getAttribute('use') === 'required' || undefined,
  };
}

/** What a schema declares: by `tag parent` that an element may stand there, and by `attribute tag` its declaration. */
function readSchema(file) {
  const document = new DOMParser().parseFromString(fs.readFileSync(file, 'utf8'), 'text/xml');
  const [complexTypes, simpleTypes] = ['complexType', 'simpleType'].map((kind) =>
    byName(below(document, kind)),
  );
  const [places, attributes] = [new Map(), new Map()];
  const typesByTag = new Map([['Problem', complexTypes.get('ProblemType')]]);
  for (const [tag, type] of typesByTag) {
    for (const [name, attribute] of byName(below(type, 'attribute'))) {
      if (name !== 'name') attributes.set(`${name} ${tag}`, declarationOf(attribute, simpleTypes));
    }
    for (const [child, element] of byName(below(type, 'element'))) {
      if (NOT_OBJECTS.includes(child)) continue;
      places.set(`${child} ${tag}`, {});
      typesByTag.set(child, complexTypes.get(element.getAttribute('type')));
    }
  }
  return { places, attributes };
}

/**
 * Each fact with the releases that have it unchanged. A release that lacks it between two that have it is passed over:
 * that GEOS was built without the part.
 */
function spansOf(releases, factsByRelease) {
  const keys = [...new Set(factsByRelease.flatMap((facts) => [...facts.keys()]))].sort();
  return keys.flatMap((key) => {
    const last = factsByRelease.findLastIndex((facts) => facts.has(key));
    const spans = [];
    for (const [index, facts] of factsByRelease.entries()) {
      const [fact, open] = [facts.get(key), spans.at(-1)];
      if (!fact || JSON.stringify(fact) === JSON.stringify(open?.fact)) continue;
      if (open) open.until = releases[index];
      spans.push({ fact, since: releases[index], until: releases[last + 1] });
    }
    return spans.map(({ fact, since, until }) => ({
      names: key.split(' '),
      row: { ...fact, since, until },
    }));
  });
}

/** Joins the rows that differ only in one field, which then lists all their values. */
function joined(rows, field) {
  const groups = new Map();
  for (const { [field]: value, ...rest } of rows) {
    const key = JSON.stringify(rest);
    groups.set(key, [...(groups.get(key) ?? []), value]);
  }
  return [...groups].map(([key, values]) => ({ ...JSON.parse(key), [field]: values.join(' ') }));
}

function catalogueOf(folder) {
  const names = fs.readdirSync(folder).filter((name) => SCHEMA_NAME.test(name));
  if (names.length === 0) {
    throw new Error(`${folder} holds no file that is named like schema-2025-07.xsd`);
  }
  const releases = names.sort().map((name) => SCHEMA_NAME.exec(name)[1]);
  const schemas = names.map((name) => readSchema(path.join(folder, name)));
  const [places, attributes] = ['places', 'attributes'].map((kind) =>
    spansOf(
      releases,
      schemas.map((schema) => schema[kind]),
    ),
  );
  const elements = places.map(({ names: [tags, under], row }) => ({ tags, under, ...row }));
  const declarations = attributes.map(({ names: [name, of], row }) => ({ name, ...row, of }));
  const lines = (rows) => `[\n${rows.map((row) => `    ${JSON.stringify(row)}`).join(',\n')}\n  ]`;
  const parts = [
    `"releases": ${JSON.stringify(releases)}`,
    `"elements": ${lines(joined(joined(elements, 'under'), 'tags'))}`,
    `"attributes": ${lines(joined(declarations, 'of'))}`,
  ];
  return `{\n  ${parts.join(',\n  ')}\n}\n`;
}

const [folder, mode] = process.argv.slice(2);
try {
  if (folder === undefined) {
    throw new Error('Name the folder of the schemas: npm run catalogue -- FOLDER [--check]');
  }
  const text = catalogueOf(path.resolve(process.env.INIT_CWD ?? '.', folder));
  if (mode !== '--check') fs.writeFileSync(CATALOGUE, text);
  else if (fs.readFileSync(CATALOGUE, 'utf8') !== text) {
    throw new Error(`The catalogue is not current. Run: npm run catalogue -- ${folder}`);
  }
} catch ({ message }) {
  console.error(message);
  process.exitCode = 1;
}
