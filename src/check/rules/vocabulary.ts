import { periodOfInputs } from '../../deck/dating';
import {
  type DeckAttribute,
  type DeckNode,
  identityOf,
  lastDefinition,
  walkRead,
} from '../../deck/node';
import { judgeValue } from '../../geos/attributes/values';
import { CATALOGUE, isCatalogued } from '../../geos/catalogue/catalogue';
import { attributeHistory } from '../../geos/catalogue/history';
import { SPECIFICATION_NEEDS } from '../../geos/meshes';
import { isFixedBlock, skipsUnknownChildren, stopsAtUnknownChildNow } from '../../geos/objects';
import { describeRelease, isEmpty, NEWEST_RELEASE } from '../../geos/releases';
import { METADATA_ATTRIBUTES, ROOT_TAG, TOOL_SECTIONS } from '../../geos/sections';
import { BUILD_DEPENDENT, WELL_SHAFTS } from '../../geos/tags';
import {
  childTags,
  type ElementFacts,
  isAllowedUnder,
  requiredAttributes,
  type Vocabulary,
} from '../../geos/vocabulary';
import { namesIn } from '../../text/names';
import { isSlip, nearestHint, nearestName } from '../../text/nearest';
import { excerpt } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { datedInputs, derived, type Model } from '../../deck/model';
import { steppingEvents } from '../../model/schedule';
import { attributeAsWritten } from '../../deck/values';

// Tags, attributes and values: by the user's schema, or else by what any known release takes.

const MOST_PARENTS = 6;
const UNLESS_NEWER = `unless it is newer than ${describeRelease(NEWEST_RELEASE)}`;

interface Declared {
  node: DeckNode;
  facts: ElementFacts;
}

const isSkippedBlock = (vocabulary: Vocabulary, parentTag: string, node: DeckNode): boolean =>
  isFixedBlock(node.tag) &&
  identityOf(node) !== node.tag &&
  skipsUnknownChildren(vocabulary, parentTag);

/** The elements that the schema allows where they stand, in the sections that GEOS reads. */
const declaredElements = derived(({ deck: { root }, vocabulary }) => {
  const found: Declared[] = [];
  const visit = (node: DeckNode, parentTag?: string): void => {
    const facts = vocabulary.element(node.tag, parentTag);
    if (!facts) return;
    found.push({ node, facts });
    for (const child of node.children) {
      if (
        facts.children.has(child.tag) &&
        !TOOL_SECTIONS.has(child.tag) &&
        !isSkippedBlock(vocabulary, node.tag, child)
      ) {
        visit(child, node.tag);
      }
    }
  };
  visit(root);
  return found;
});

function strayChildren(model: Model): { node: DeckNode; parent: Declared }[] {
  const isElsewhereReported = (parent: DeckNode, { tag }: DeckNode): boolean =>
    tag === 'Included' ||
    parent.tag === ROOT_TAG ||
    (parent.tag === 'Mesh' && WELL_SHAFTS.includes(tag));
  return declaredElements(model)
    .filter(({ facts }) => !facts.isOpen)
    .flatMap((parent) =>
      parent.node.children
        .filter(
          (node) => !parent.facts.children.has(node.tag) && !isElsewhereReported(parent.node, node),
        )
        .map((node) => ({ node, parent })),
    );
}

function whereItBelongs(vocabulary: Vocabulary, tag: string): string | undefined {
  const parents = vocabulary.tags().filter((parent) => isAllowedUnder(vocabulary, parent, tag));
  if (parents.length === 0) return undefined;
  const listed = parents.slice(0, MOST_PARENTS).map((parent) => `<${parent}>`);
  return `it is allowed under ${listed.join(', ')}${parents.length > MOST_PARENTS ? ' and more' : ''}`;
}

const dependsOnBuild = ({ node, parent }: { node: DeckNode; parent: Declared }): boolean =>
  BUILD_DEPENDENT.includes(node.tag) && parent.node.tag === 'Functions';

function undeclaredAttributes({ node, facts }: Declared): DeckAttribute[] {
  return node.attributes.filter(
    ({ name }) => !facts.attributes.has(name) && !METADATA_ATTRIBUTES.has(name),
  );
}

const unsetAttributes = ({ node, facts }: Declared): string[] =>
  [...facts.attributes.keys()].filter((name) => !attributeOf(node, name));

function missingAttributes(element: Declared): string[] {
  const required = [...element.facts.attributes]
    .filter(([name, facts]) => facts.required && !attributeOf(element.node, name))
    .map(([name]) => name);
  if (required.length === 0) return [];
  // A misspelled attribute is reported, and is most likely the one that is missing.
  const meant = undeclaredAttributes(element).map(({ name }) =>
    nearestName(name, unsetAttributes(element)),
  );
  return required.filter((name) => !meant.includes(name));
}

const isInItsPlace = (model: Model, node: DeckNode): boolean =>
  isAllowedUnder(CATALOGUE, model.parentOf(node)?.tag ?? ROOT_TAG, node.tag);

/** `AcousticTTISEM` may be a sibling of `AcousticVTISEM`, and `Stone1` of `Stone2`. */
function isPlainSlip(tag: string, known: string): boolean {
  const differing = [...tag].flatMap((char, index) =>
    char === known[index] ? [] : `${char}${known[index]}`,
  );
  const isSibling =
    tag.length === known.length && differing.length === 1 && /^[A-Z\d]{2}$/.test(differing.join());
  return isSlip(tag, known) && !isSibling;
}

export const VOCABULARY_RULES = defineRules({
  'schema-element': {
    code: 'schema-violation',
    geos: 'stops',
    needs: ['schema'],
    summary: 'The schema does not allow an element in its place.',
    check(model, report) {
      const { vocabulary, deck } = model;
      if (!vocabulary.element(ROOT_TAG)) {
        report(deck.root.definitions[0], `the schema has no element <${ROOT_TAG}>`);
      }
      for (const { node, parent } of strayChildren(model).filter(
        (stray) => !dependsOnBuild(stray),
      )) {
        const hint = whereItBelongs(vocabulary, node.tag);
        if (hint === undefined) {
          report(node.definitions[0], `the schema has no element <${node.tag}>`, {
            hint: nearestHint(node.tag, parent.facts.children),
          });
        } else {
          report(node.definitions[0], `<${node.tag}> cannot stand under <${parent.node.tag}>`, {
            hint,
          });
        }
      }
    },
  },
  'build-dependent-element': {
    code: 'schema-violation',
    geos: 'runs',
    needs: ['schema'],
    summary: 'The schema lacks a kind of function that only some builds have.',
    check(model, report) {
      for (const { node } of strayChildren(model).filter(dependsOnBuild)) {
        report(
          node.definitions[0],
          `the schema lacks <${node.tag}>, which GEOS has if it was built with MathPresso`,
          {
            hint: '"geosx -s schema.xsd" writes the true schema of your build',
          },
        );
      }
    },
  },
  'schema-attribute': {
    code: 'schema-violation',
    geos: 'stops',
    needs: ['schema'],
    summary: 'An element has an attribute that the schema lacks, or lacks one that it requires.',
    check(model, report) {
      for (const element of declaredElements(model)) {
        const { node, facts } = element;
        for (const attribute of facts.isOpen ? [] : undeclaredAttributes(element)) {
          report(attribute, `<${node.tag}> has no attribute ${attribute.name}`, {
            hint: nearestHint(attribute.name, unsetAttributes(element)),
          });
        }
        // GEOS itself names an object with no name after its tag.
        for (const name of missingAttributes(element)) {
          report(lastDefinition(node), `<${node.tag}> lacks the required attribute ${name}`, {
            mayRun: name === 'name',
          });
        }
      }
    },
  },
  'schema-value': {
    code: 'schema-violation',
    geos: 'stops',
    needs: ['schema'],
    summary: 'A value does not have the type, or one of the options, that the schema gives.',
    check(model, report) {
      for (const { node, facts } of declaredElements(model)) {
        for (const attribute of node.attributes) {
          const declared = facts.attributes.get(attribute.name);
          const fault = declared?.faultOf(attribute.value);
          if (fault) {
            report(attribute, `${attribute.name} ${fault}`, {
              hint: declared?.options && nearestHint(attribute.value, declared.options),
            });
          }
        }
      }
    },
  },
  'value-syntax': {
    code: 'bad-value',
    geos: 'stops',
    needs: ['no-schema'],
    summary: 'No known release can parse a number or a list.',
    check({ deck }, report) {
      walkRead(deck, (node) => {
        for (const attribute of node.attributes) {
          const { fault, isSure } = judgeValue(deck.vocabulary, node.tag, attribute) ?? {};
          if (
            !fault ||
            /[$`]/.test(attribute.value) ||
            deck.data.references.get(attribute)?.refusal
          ) {
            continue;
          }
          const doubt = isSure
            ? ''
            : `, unless your GEOS is newer than ${describeRelease(NEWEST_RELEASE)}`;
          report(attribute, `${attribute.name} ${fault}${doubt}`, { mayRun: !isSure });
        }
      });
    },
  },
  'required-attribute': {
    code: 'model-incomplete',
    geos: 'stops',
    needs: ['no-schema', 'whole-deck'],
    summary:
      'In a deck that runs a solver, an element lacks an attribute that every known release requires.',
    check(model, report) {
      // A file that runs nothing may be a part of a deck, to whose elements the preprocessor adds attributes.
      if (model.objectsIn('Mesh').length === 0 || steppingEvents(model).length === 0) return;
      for (const node of model.elements) {
        const facts = CATALOGUE.element(node.tag);
        // An attribute that is not known may be the missing one, misspelled or renamed.
        if (
          !facts ||
          !isInItsPlace(model, node) ||
          undeclaredAttributes({ node, facts }).length > 0
        ) {
          continue;
        }
        const ofOtherRules = ['name', ...(SPECIFICATION_NEEDS[node.tag] ?? [])];
        for (const name of requiredAttributes(CATALOGUE, node.tag)) {
          if (!ofOtherRules.includes(name) && !attributeAsWritten(node, name)) {
            report(lastDefinition(node), `<${node.tag}> lacks the required attribute ${name}`);
          }
        }
      }
    },
  },
  'misspelled-attribute': {
    code: 'unknown-attribute',
    geos: 'stops',
    needs: ['no-schema'],
    summary:
      'No known release has an attribute or an option, and one with nearly that name exists. It is a warning, as a newer GEOS may have it.',
    check(model, report) {
      for (const node of model.elements.filter((each) => isInItsPlace(model, each))) {
        const history = attributeHistory(node.tag);
        for (const attribute of node.attributes.filter(({ name }) => name !== 'name')) {
          const { name, value } = attribute;
          const rows = history.get(name);
          const options = rows?.every((row) => row.options)
            ? rows.flatMap((row) => namesIn(row.options))
            : undefined;
          const unset = (): string[] =>
            ['name', ...history.keys()].filter((each) => !attributeAsWritten(node, each));
          const hint = rows
            ? options && !options.includes(value) && nearestHint(value, options)
            : nearestHint(name, unset());
          if (!hint) continue;
          const what = rows
            ? `the option ${name}="${excerpt(value)}"`
            : `an attribute ${name} on <${node.tag}>`;
          const message = `no known release has ${what}, so GEOS stops at it, ${UNLESS_NEWER}`;
          report(attribute, message, { hint, mayRun: true });
        }
      }
    },
  },
  'unknown-section': {
    code: 'unknown-section',
    geos: 'runs',
    needs: [],
    summary: 'GEOS skips a top-level element that it does not know.',
    check({ deck, vocabulary }, report) {
      const known = [...vocabulary.sections, ...TOOL_SECTIONS, 'Included'];
      for (const { tag, definitions } of deck.root.children.filter(
        ({ tag }) => !known.includes(tag),
      )) {
        report(definitions[0], `<${tag}> is not a known section, so GEOS would skip it`, {
          hint: whereItBelongs(vocabulary, tag) ?? nearestHint(tag, known),
        });
      }
    },
  },
  'unknown-element': {
    code: 'skipped-element',
    geos: 'stops',
    needs: ['no-schema'],
    summary:
      'No known release has an element in its place. Unless it is a misspelled solver, it is a warning, as a newer GEOS may have it.',
    check({ deck }, report) {
      walkRead(deck, (parent) => {
        if (!isCatalogued(parent.tag)) return;
        for (const { tag, definitions } of parent.children) {
          if (tag === 'Included' || isAllowedUnder(CATALOGUE, parent.tag, tag)) continue;
          const known = childTags(CATALOGUE, parent.tag);
          const isSlipped = known.some((each) => isPlainSlip(tag, each));
          const unknown = `<${tag}> is not known under <${parent.tag}>`;
          const hint = nearestHint(tag, known);
          if (stopsAtUnknownChildNow(parent.tag)) {
            report(
              definitions[0],
              `${unknown}, so GEOS stops at it${isSlipped ? '' : `, ${UNLESS_NEWER}`}; until 2025 it was skipped`,
              { hint, mayRun: !isSlipped },
            );
          } else {
            const verb = skipsUnknownChildren(CATALOGUE, parent.tag) ? 'skip' : 'stop at';
            report(definitions[0], `${unknown}, so GEOS would ${verb} it, ${UNLESS_NEWER}`, {
              hint,
              mayRun: true,
            });
          }
        }
      });
    },
  },
  'named-block': {
    code: 'skipped-element',
    geos: 'runs',
    needs: [],
    summary: "GEOS skips a solver's block of parameters if it has a name.",
    check(model, report) {
      for (const node of model.elements) {
        if (isSkippedBlock(model.vocabulary, model.parentOf(node)?.tag ?? '', node)) {
          report(node.definitions[0], `<${node.tag}> has a name, so GEOS would skip it`, {
            hint: 'remove the name',
          });
        }
      }
    },
  },
  'well-beside-mesh': {
    code: 'misplaced-well',
    geos: 'stops',
    needs: [],
    summary:
      "A well stands directly under `<Mesh>`. Since June 2023 it belongs inside its mesh's element.",
    check(model, report) {
      const { vocabulary } = model;
      const isMisplaced = ({ tag }: DeckNode): boolean =>
        WELL_SHAFTS.includes(tag) &&
        !(vocabulary.isSchema && isAllowedUnder(vocabulary, 'Mesh', tag));
      const [first, ...others] = model.objectsIn('Mesh').filter(isMisplaced);
      if (!first) return;
      const mesh = model.objectsIn('Mesh').find(({ tag }) => !WELL_SHAFTS.includes(tag));
      const holder = valueOf(first, 'meshName') ?? (mesh && identityOf(mesh));
      report(
        first.definitions[0],
        `<${first.tag}> stands beside the mesh, and since 2023 GEOS wants it inside`,
        {
          related: others.map(({ definitions }) => ({
            spot: definitions[0],
            note: 'so does this one',
          })),
          hint: `move it into the element of the mesh${holder === undefined ? '' : ` ${holder}`}, and drop meshName`,
        },
      );
    },
  },
  'mixed-releases': {
    code: 'mixed-releases',
    geos: 'stops',
    needs: ['no-schema'],
    summary:
      'One tag or attribute of the deck was gone before another one came, so no GEOS can read it.',
    check(model, report) {
      const inputs = datedInputs(model);
      const period = periodOfInputs(inputs);
      const old = inputs.find((input) => input.period.before === period.before);
      const recent = inputs.find((input) => input.period.since === period.since);
      if (!isEmpty(period) || !old || !recent) return;
      const hint = '"flatten --upgrade" mends what is old';
      report(
        old.spot,
        `no known GEOS can read this deck: by ${describeRelease(period.before ?? '')} it had dropped ${old.words}, and it got ${recent.words} only later`,
        {
          hint,
          related: [{ spot: recent.spot, note: 'this is the newer one' }],
        },
      );
    },
  },
});
