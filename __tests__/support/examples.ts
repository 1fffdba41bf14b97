import { DATA, edited, type Year } from './runnable';
import { MESH_FILES, SOUND_DECKS } from './sound-decks';

/** A replacement in the deck or else in the data file that holds the text, or a set of whole files. */
export type Edit = readonly [old: string | RegExp, now: string] | Record<string, string>;

export interface Example {
  deck: keyof typeof SOUND_DECKS;
  edits: Edit[];
  /** All that `check` finds with no schema, each as its severity and its rule. */
  findings: string[];
  /** A part of the first finding's message. */
  words?: string;
  /** `given`: the findings are those with a schema that fits the sound deck. `none`: they come only with no schema. */
  schema?: 'given' | 'none';
  /** The first year whose GEOS has what the edits use. */
  since?: number;
  /** Why it is only a warning, though the GEOS at hand stops. */
  mayStop?: string;
}

/** `findings` has commas between them. The first is of the rule that this is an example of. */
export function faulty(
  findings: string,
  words: string,
  deck: Example['deck'],
  ...edits: Edit[]
): Example {
  return { findings: findings.split(', '), words, deck, edits };
}

/** An edit that comes near a rule, and is sound. */
export function sound(deck: Example['deck'], ...edits: Edit[]): Example {
  return { findings: [], deck, edits };
}

export function filesOf(
  { deck, edits }: Pick<Example, 'deck' | 'edits'>,
  year: Year = 2025,
): Record<string, string> {
  const files = { 'deck.xml': SOUND_DECKS[deck].text(year), ...DATA, ...MESH_FILES };
  for (const edit of edits) {
    if (!Array.isArray(edit)) {
      Object.assign(files, edit);
      continue;
    }
    const [old, now] = edit;
    const holds = (text: string) => (typeof old === 'string' ? text.includes(old) : old.test(text));
    const name = Object.keys(files).find((each) => holds(files[each])) ?? 'deck.xml';
    files[name] = edited(files[name], [old, now]);
  }
  return files;
}

export const titleOf = ({ findings, words, deck, edits }: Example) =>
  findings.length > 0
    ? `${findings[0]}: ${words}`
    : `sound: ${deck} ${edits
        .map((edit) => edit[1] ?? '')
        .join(' ')
        .slice(0, 80)}`;
