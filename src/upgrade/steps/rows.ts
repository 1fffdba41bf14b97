import { excerpt } from '../../text/words';
import type { Editor, FormChange, Sign } from '../change';
import type { DraftElement } from '../draft/element';

// The changes of form that need no code of their own.

/** An element that the schema lacks tells nothing, since a build of GEOS may leave it out. */
function lacksAttribute(tags: readonly string[], attribute: string): Sign {
  return (schema) => tags.every((tag) => !schema.attribute(tag, attribute));
}

function having({ draft }: Editor, tags: readonly string[], attribute: string): DraftElement[] {
  return draft.all(tags).filter((element) => element.get(attribute) !== undefined);
}

/** The parts of one change. A schema may have only some of them. */
export function together(...parts: FormChange[]): FormChange {
  return {
    kind: 'form',
    sign: (schema) => parts.some((part) => part.sign?.(schema)),
    async apply(editor) {
      const { target } = editor;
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
      for (const element of editor.draft.all([old])) {
        // An element with no name is known by its tag.
        if (element.get('name') === undefined) element.set('name', old);
        element.tag = now;
        for (const [name, value] of Object.entries(added)) element.set(name, value);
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
      for (const element of having(editor, tags, old)) {
        if (element.get(now) !== undefined) {
          editor.refuse(
            element.spotOf(old),
            `${old} has become ${now}, and the deck gives both`,
            'remove one of them',
          );
        }
        editor.note(element, `renamed ${old} to ${now}`, element.spotOf(old));
        for (const attribute of element.attributes) {
          if (attribute.name === old) attribute.name = now;
        }
        for (const [name, value] of Object.entries(added)) element.set(name, value);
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
      for (const element of having(editor, tags, name)) {
        const value = element.get(name) ?? '';
        const spot = element.spotOf(name);
        if (unless && !unless.isHarmless(value)) {
          editor.refuse(
            spot,
            `<${element.tag}> no longer has ${name}, which here is "${excerpt(value)}"`,
            unless.decision,
          );
        } else editor.note(element, `removed ${name}`, spot);
        element.take(name);
      }
    },
  };
}

/** Changes the words of a value, which may be a list, and leaves its layout. */
export function renameWords(
  editor: Editor,
  element: DraftElement,
  attribute: string,
  renamed: Readonly<Record<string, string>>,
  describe: (old: string, now: string) => string,
): void {
  for (const [old, now] of Object.entries(renamed)) {
    if (!element.items(attribute).includes(old)) continue;
    const value = element.get(attribute) ?? '';
    element.set(
      attribute,
      value.replace(/[^\s{},]+/g, (word) => (word === old ? now : word)),
    );
    editor.note(element, describe(old, now), element.spotOf(attribute));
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
      for (const element of having(editor, tags, name)) {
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
  renamed: FieldNames | ((editor: Editor, element: DraftElement) => FieldNames),
): FormChange {
  return {
    kind: 'form',
    apply(editor) {
      // Some solvers are told the name of their field, which is then the user's own.
      const own = editor.draft.inSection('Solvers').flatMap((solver) => solver.items('fieldName'));
      for (const element of editor.draft.all()) {
        for (const attribute of FIELD_ATTRIBUTES.filter(
          (each) => element.get(each) !== undefined,
        )) {
          const all = Object.entries(
            typeof renamed === 'function' ? renamed(editor, element) : renamed,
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
      for (const element of editor.draft.all(tags)) {
        editor.refuse(element.spot, `<${element.tag}> is gone`, decision);
      }
    },
  };
}
