import type { FileReader } from '../files/reader';
import type { Problem } from '../problems/problem';
import type { Manifest } from './manifest';

export interface Bundle {
  reader: FileReader;
  /** The real path of its top, as `reader` knows it. */
  folder: string;
  manifest: Manifest;
  /** It is one XML file that holds its data, and `folder` is that file's path. */
  isEmbedding?: boolean;
  /** Why it may not be the archive that is meant. */
  doubts?: Problem[];
}
