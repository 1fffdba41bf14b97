import { listItems } from '../../deck/meaning/spelling';
import { allElements, Model } from '../../deck/model';
import { type DeckAttribute, type DeckNode, lastDefinition } from '../../deck/node';
import { itemsOf } from '../../deck/values';
import { excerpt } from '../../text/words';
import { withValue } from '../../xml/escape';
import { attributeOf, laidOutValue, valueOf, type XmlAttribute } from '../../xml/tree';
import type { FormChange } from '../change';
import { Editor } from '../editor';
import type { Sign } from '../entry';

// The changes of form that need no code of their own.

/** An element that the schema lacks tells nothing, since a build of GEOS may leave it out. */
function lacksAttribute(tags: readonly string[], attribute: string): Sign {
  return (schema) => tags.every((tag) => !schema.attribute(tag, attribute));
}

/** Each element of which some definition gives an attribute, with that attribute. */
function having(
  editor: Editor,
  tags: readonly string[],
  name: string,
): [DeckNode, DeckAttribute][] {
  return editor.everyTagged(tags).flatMap((element) => {
    const attribute = editor.writtenAnywhere(element, name);
    return attribute ? [[element, attribute]] : [];
  });
}

/** The parts of one change. A schema may have only some of them. */
export function together(...parts: FormChange[]): FormChange {
  return {
    kind: 'form',
    sign: (schema) => parts.some((part) => part.sign?.(schema)),
    async apply(editor) {
      const target = editor.target.vocabulary;
      for (const part of parts) {
        if (!target.isSchema || part.sign?.(target) !== false) await part.apply(editor);
      }
    },
  };
}

/** `added` holds the attributes that say what the old tag did. */
export function renameTag(
  old: string,
  now: string,
  added: Record<string, string> = {},
): FormChange {
  return {
    kind: 'form',
    sign: (schema) => !schema.element(old),
    apply(editor) {
      for (const element of editor.model.all([old])) {
        // An element with no name is known by its tag.
        if (valueOf(element, 'name') === undefined) editor.require(element, 'name', old);
        editor.retag(element, now);
        for (const [name, value] of Object.entries(added)) editor.require(element, name, value);
        editor.note(element, `renamed <${old}> to <${now}>`);
      }
    },
  };
}

export function renameAttribute(
  tags: readonly string[],
  old: string,
  now: string,
  added: Record<string, string> = {},
): FormChange {
  return {
    kind: 'form',
    sign: lacksAttribute(tags, old),
    apply(editor) {
      for (const [element, spot] of having(editor, tags, old)) {
        if (valueOf(element, now) !== undefined) {
          editor.refuse(
            spot,
            `${old} has become ${now}, and the deck gives both`,
            'remove one of them',
          );
        }
        editor.note(element, `renamed ${old} to ${now}`, spot);
        editor.rewrite(element, old, (attribute) => ({ ...attribute, name: now }));
        for (const [name, value] of Object.entries(added)) editor.require(element, name, value);
      }
    },
  };
}

/** With `unless`, only some values had no effect, and the user must decide about the others. */
export function dropAttribute(
  tags: readonly string[],
  name: string,
  unless?: { isHarmless: (value: string) => boolean; decision: string },
): FormChange {
  return {
    kind: 'form',
    sign: lacksAttribute(tags, name),
    apply(editor) {
      for (const [element, spot] of having(editor, tags, name)) {
        const value = valueOf(element, name);
        if (value !== undefined && unless && !unless.isHarmless(value)) {
          editor.refuse(
            spot,
            `<${element.tag}> no longer has ${name}, which here is "${excerpt(value)}"`,
            unless.decision,
          );
        } else editor.note(element, `removed ${name}`, spot);
        editor.take(element, name);
      }
    },
  };
}

/** Changes the words of a value, which may be a list, and leaves its layout. */
export function renameWords(
  editor: Editor,
  element: DeckNode,
  name: string,
  renamed: Readonly<Record<string, string>>,
  describe: (old: string, now: string) => string,
): void {
  for (const [old, now] of Object.entries(renamed)) {
    const holds = ({ value }: XmlAttribute): boolean => listItems(value).includes(old);
    const withNewWord = <T extends XmlAttribute>(attribute: T): T =>
      withValue(
        attribute,
        laidOutValue(attribute).replace(/[^\s{},]+/g, (word) => (word === old ? now : word)),
      );
    const given = attributeOf(element, name);
    const spot = given && holds(given) ? given : editor.written(element, name).find(holds);
    if (!spot) continue;
    editor.rewrite(element, name, (attribute) =>
      holds(attribute) ? withNewWord(attribute) : attribute,
    );
    // The word may have come from a parameter.
    if (spot.unexpanded !== undefined) editor.set(element, name, withNewWord(spot).value);
    editor.note(element, describe(old, now), spot);
  }
}

export function renameOptions(
  tags: readonly string[],
  name: string,
  options: Readonly<Record<string, string>>,
): FormChange {
  return {
    kind: 'form',
    sign(schema) {
      const declared = tags.flatMap((tag) => schema.attribute(tag, name) ?? [])[0];
      // A list of words has no options in a schema.
      if (!declared || declared.type.endsWith('_array')) return undefined;
      return (
        declared.options !== undefined &&
        !Object.keys(options).some((old) => declared.options?.includes(old))
      );
    },
    apply(editor) {
      for (const [element] of having(editor, tags, name)) {
        renameWords(
          editor,
          element,
          name,
          options,
          (old, now) => `changed ${name} from ${old} to ${now}`,
        );
      }
    },
  };
}

const FIELD_ATTRIBUTES = [
  'fieldName',
  'fieldNames',
  'inputVarNames',
  'fieldNamesInGEOS',
  'fieldNamesInGEOSX',
];

type FieldNames = Readonly<Record<string, string>>;

/** No schema lists fields, so the target's age decides. */
export function renameFields(
  renamed: FieldNames | ((editor: Editor, model: Model, element: DeckNode) => FieldNames),
): FormChange {
  return {
    kind: 'form',
    apply(editor) {
      const { model } = editor;
      // Some solvers are told the name of their field, which is then the user's own.
      const own = model.objectsIn('Solvers').flatMap((solver) => itemsOf(solver, 'fieldName'));
      for (const element of allElements(model)) {
        for (const attribute of FIELD_ATTRIBUTES.filter((each) =>
          editor.writtenAnywhere(element, each),
        )) {
          const all = Object.entries(
            typeof renamed === 'function' ? renamed(editor, model, element) : renamed,
          );
          const ofGeos = Object.fromEntries(all.filter(([old]) => !own.includes(old)));
          renameWords(
            editor,
            element,
            attribute,
            ofGeos,
            (old, now) => `renamed the field ${old} to ${now}`,
          );
        }
      }
    },
  };
}

/** Elements that nothing has taken the place of. */
export function dropped(tags: readonly string[], decision: string): FormChange {
  return {
    kind: 'form',
    sign: (schema) => !tags.some((tag) => schema.element(tag)),
    apply(editor) {
      for (const element of editor.model.all(tags)) {
        editor.refuse(lastDefinition(element), `<${element.tag}> is gone`, decision);
      }
    },
  };
}
