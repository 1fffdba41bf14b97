import { withValue } from '../../xml/escape';
import { SourceText } from '../../xml/source-text';
import type { DeckAttribute, Origin, Spot } from '../node';

/** What stands in the place of a file's name, for a value that `--set` gave. */
const SET_FLAG = '--set';

export const wasSet = ({ origin }: Spot): boolean => origin.file.path === SET_FLAG;

/** A text with a line for each value that is set. A finding about such a value points there, and so says where it came from. */
export class SetOrigin {
  private text = '';

  constructor(private readonly main: Origin) {}

  attribute(path: string, name: string, value: string): DeckAttribute {
    const blank = { name, value: '', raw: '', lead: ' ', opening: '="', offset: this.text.length };
    const attribute = withValue(blank, value);
    this.text += `${path}="${attribute.raw.replaceAll('\n', ' ')}"\n`;
    const file = {
      kind: 'file',
      path: SET_FLAG,
      openedAs: SET_FLAG,
      label: SET_FLAG,
      size: 0,
    } as const;
    const document = {
      ...this.main.document,
      source: new SourceText(SET_FLAG, this.text),
      byteText: undefined,
    };
    return { ...attribute, origin: { file, document } };
  }
}
