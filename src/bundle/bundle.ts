import { dirname } from 'node:path';
import { confine } from '../files/confine';
import type { FileReader } from '../files/reader';
import type { FileSource } from '../files/source';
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

/** A view of the bundle's files, and of no others. A run of a study shares the folder above it. */
export function insideOf({ reader, folder, manifest }: Bundle): FileSource {
  return confine(reader.source, manifest.shared ? dirname(folder) : folder);
}
