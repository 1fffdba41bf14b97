import { enforce } from '../problems/limits';
import { type Problem, warning } from '../problems/problem';
import { excerpt } from '../text/words';
import type { Cursor } from './cursor';
import { holdsUnwritable, repairMarkup, withLineFeeds } from './escape';
import type { XmlAttribute, XmlElement } from './tree';

const NEEDS_CARE = /[^\t\n\x20-\x25\x27-\x3b\x3d-\x7e]/;

function scanAttribute(cursor: Cursor, lead: string): XmlAttribute {
  const offset = cursor.offset;
  const name = cursor.name();
  const beforeEquals = cursor.space();
  if (!cursor.take('=')) {
    cursor.refuse(
      name.startsWith('\xa0')
        ? 'a no-break space stands in a tag'
        : `the attribute ${name} has no value`,
      offset,
    );
  }
  const afterEquals = cursor.space();
  const quote = cursor.text.charAt(cursor.offset);
  if (quote !== '"' && quote !== "'") {
    const hint = /[“”‘’„]/.test(quote) ? 'these are typographic quotes; use plain ones' : undefined;
    cursor.refuse(`the value of ${name} is not in quotes`, cursor.offset, { hint });
  }
  let raw = cursor.through(quote, `the value of ${name}`, cursor.offset++);
  if (NEEDS_CARE.test(raw)) {
    if (holdsUnwritable(raw)) {
      cursor.refuse(
        `the value of ${name} holds a control character, which XML cannot carry`,
        offset,
      );
    }
    raw = repairMarkup(withLineFeeds(raw));
  }
  return {
    name,
    value: '',
    raw,
    lead,
    opening: cursor.share(`${beforeEquals}=${afterEquals}${quote}`),
    offset,
    origin: undefined,
  };
}

function refuseInTag(
  cursor: Cursor,
  element: XmlElement,
  previous: XmlAttribute | undefined,
  spaced: boolean,
): never {
  if (cursor.done) cursor.refuse(`the file ends inside the tag <${element.tag}>`, element.offset);
  if (cursor.at('<!--')) cursor.refuse(`a comment cannot stand inside the tag <${element.tag}>`);
  if (cursor.at('<')) {
    cursor.refuse(`the tag <${element.tag}> is not closed with > or /> before this one`);
  }
  if (previous && !spaced && /=\s*$/.test(previous.raw)) {
    cursor.refuse(`the value of ${previous.name} seems to lack its closing quote`, previous.offset);
  }
  const found = excerpt(cursor.text.charAt(cursor.offset));
  if (!spaced && /\w/.test(found)) cursor.refuse('there is no space between two attributes');
  cursor.refuse(`"${found}" cannot stand here in the tag <${element.tag}>`);
}

/** Reads from a `<` through its `>`, as pugixml does. Values are left for `readValues` to fill in. */
export function scanStartTag(
  cursor: Cursor,
  lead: string,
  warnings: Problem[],
): { element: XmlElement; written: XmlAttribute[] } {
  const offset = cursor.offset++;
  const tag = cursor.name();
  if (tag === '') cursor.refuse('a tag name must follow "<"', offset);
  if (tag.includes('\xa0')) {
    cursor.refuse('a no-break space stands in a tag', offset + 1 + tag.indexOf('\xa0'));
  }
  const element: XmlElement = {
    kind: 'element',
    tag,
    attributes: [],
    content: [],
    lead,
    tail: '',
    endLead: '',
    offset,
  };
  const byName = new Map<string, XmlAttribute>();
  let previous: XmlAttribute | undefined;
  const written: XmlAttribute[] = [];
  while (true) {
    element.tail = cursor.space();
    if (cursor.take('>')) break;
    if (cursor.take('/>')) {
      element.endLead = undefined;
      break;
    }
    const spaced = element.tail !== '';
    if (!spaced || !/[A-Za-z_:\x80-\uffff]/.test(cursor.text.charAt(cursor.offset))) {
      refuseInTag(cursor, element, previous, spaced);
    }
    previous = scanAttribute(cursor, element.tail);
    written.push(previous);
    const first = byName.get(previous.name);
    if (!first) byName.set(previous.name, previous);
    else if (first.raw !== previous.raw) {
      const related = [{ ...cursor.source.placeAt(first.offset), note: 'this value counts' }];
      const message = `${first.name} is given twice in one tag, and this second value is ignored`;
      warnings.push(
        warning('repeated-attribute', message, {
          ...cursor.source.placeAt(previous.offset),
          related,
        }),
      );
    }
    enforce('attributes', written.length, () => cursor.source.placeAt(offset));
  }
  element.attributes = [...byName.values()];
  return { element, written };
}
