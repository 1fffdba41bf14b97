// The kinds of change that need no code of their own. In `tags`, `\w+` stands for any letters.

import { excerpt } from '../../text/words';
import { DraftElement } from '../draft/element';
import { type Editor, type Step, type StepBody, tagged } from '../step';

/** An element that the schema lacks tells nothing, since a build of GEOS may leave it out. */
function lacksAttribute(tags: string, attribute: string): Step['isIn'] {
  return (schema) => schema.tags().every((tag) => !tagged(tags).test(tag) || !schema.attribute(tag, attribute));
}

const having = ({ draft }: Editor, tags: string, attribute: string): DraftElement[] =>
  draft.all(tagged(tags)).filter((element) => element.get(attribute) !== undefined);

/** `added` holds the attributes that say what the old tag did. */
export function renameTag(old: string, now: string, added: Record<string, string> = {}): StepBody {
  return {
    isIn: (schema) => !schema.element(old),
    apply(editor) {
      for (const element of editor.draft.all(tagged(old))) {
        // An element with no name is known by its tag.
        if (element.get('name') === undefined) element.set('name', old);
        element.tag = now;
        for (const [name, value] of Object.entries(added)) element.set(name, value);
        editor.note(element, `renamed <${old}> to <${now}>`);
      }
    },
  };
}

export function renameAttribute(tags: string, old: string, now: string, added: Record<string, string> = {}): StepBody {
  return {
    isIn: lacksAttribute(tags, old),
    apply(editor) {
      for (const element of having(editor, tags, old)) {
        if (element.get(now) !== undefined)
          editor.refuse(element.spotOf(old), `${old} has become ${now}, and the deck gives both`, 'remove one of them');
        editor.note(element, `renamed ${old} to ${now}`, element.spotOf(old));
        for (const attribute of element.attributes) if (attribute.name === old) attribute.name = now;
        for (const [name, value] of Object.entries(added)) element.set(name, value);
      }
    },
  };
}

/** With `unless`, only the values that it lists had no effect, and the user must decide about others. */
export function dropAttribute(tags: string, name: string, unless?: { harmless: RegExp; decision: string }): StepBody {
  return {
    isIn: lacksAttribute(tags, name),
    apply(editor) {
      for (const element of having(editor, tags, name)) {
        const [value = '', spot] = [element.get(name), element.spotOf(name)];
        if (unless && !unless.harmless.test(value))
          editor.refuse(
            spot,
            `<${element.tag}> no longer has ${name}, which here is "${excerpt(value)}"`,
            unless.decision,
          );
        else editor.note(element, `removed ${name}`, spot);
        element.take(name);
      }
    },
  };
}

export function renameOptions(tag: string, name: string, options: Readonly<Record<string, string>>): StepBody {
  return {
    isIn: (schema) => Object.values(options).some((option) => schema.attribute(tag, name)?.options?.includes(option)),
    apply(editor) {
      for (const element of having(editor, tag, name)) {
        const [old, now] = Object.entries(options).find(([option]) => option === element.get(name)) ?? [];
        if (now !== undefined)
          editor.note(element.set(name, now), `changed ${name} from ${old} to ${now}`, element.spotOf(name));
      }
    },
  };
}

const FIELD_ATTRIBUTES = ['fieldName', 'fieldNames', 'inputVarNames', 'fieldNamesInGEOS', 'fieldNamesInGEOSX'];

/** No schema lists fields, so `isIn` must go by something else that came with the change. */
export function renameFields(
  isIn: Step['isIn'],
  renamed: (editor: Editor, element: DraftElement) => Readonly<Record<string, string>>,
): StepBody {
  return {
    isIn,
    apply(editor) {
      // Some solvers are told the name of their field, which is then the user's own.
      const own = editor.draft
        .all(/./)
        .flatMap((element) => (element.parent?.tag === 'Solvers' ? element.items('fieldName') : []));
      for (const element of editor.draft.all(/./))
        for (const name of FIELD_ATTRIBUTES.filter((each) => element.get(each) !== undefined))
          for (const [old, now] of Object.entries(renamed(editor, element))) {
            if (!element.items(name).includes(old) || own.includes(old)) continue;
            element.set(
              name,
              (element.get(name) ?? '').replace(/[^\s{},]+/g, (field) => (field === old ? now : field)),
            );
            editor.note(element, `renamed the field ${old} to ${now}`, element.spotOf(name));
          }
    },
  };
}

/** An element, or with `attribute` an attribute, that nothing has taken the place of. */
export function dropped(tags: string, decision: string, attribute?: string): StepBody {
  return {
    isIn:
      attribute === undefined
        ? (schema) => !schema.tags().some((tag) => tagged(tags).test(tag))
        : lacksAttribute(tags, attribute),
    apply(editor) {
      for (const element of attribute === undefined ? editor.draft.all(tagged(tags)) : having(editor, tags, attribute))
        editor.refuse(element.spotOf(attribute ?? ''), `${attribute ?? `<${element.tag}>`} is gone`, decision);
    },
  };
}
