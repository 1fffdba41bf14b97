// Every form that a deck can be given in. Each is made of case/deck.xml.
import { archive, flatten, pack, packEach } from '../../src';
import { git } from './cli';
import { done } from './decks';

const DECK = 'case/deck.xml';

export interface Form {
  /** Returns what to name. */
  make(reading: object): Promise<string>;
  /** It is read as the user's own files are, so it needs their options. */
  isOriginal?: boolean;
  keepsParameters?: boolean;
  dropsComments?: boolean;
}

const bundle =
  (options: object): Form['make'] =>
  async (reading) => {
    done(await flatten(DECK, { ...reading, ...options, output: 'form' }));
    return 'form';
  };

export const FORMS: Record<string, Form> = {
  files: { make: async () => DECK, isOriginal: true, keepsParameters: true },
  flat: { make: bundle({}) },
  copy: { make: bundle({ data: 'copy' }) },
  link: { make: bundle({ data: 'link' }) },
  embed: { make: bundle({ data: 'embed' }) },
  tree: { make: bundle({ layout: 'tree' }), keepsParameters: true },
  canonical: { make: bundle({ canonical: true }), dropsComments: true },
  stripped: { make: bundle({ stripComments: true }), dropsComments: true },
  zip: { make: async (reading) => done(await pack(DECK, { ...reading, output: 'form.zip' })).zip },
  study: { make: async (reading) => `${done(await packEach([DECK], reading)).zip}/deck` },
  results: {
    async make(reading) {
      done(await archive(DECK, { ...reading, output: 'form' }));
      return 'form';
    },
  },
  revision: {
    async make() {
      for (const words of ['init -q --template=', 'add case', 'commit -qm one']) {
        git(...words.split(' '));
      }
      return `HEAD:${DECK}`;
    },
    isOriginal: true,
    keepsParameters: true,
  },
};
