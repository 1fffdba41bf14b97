import type { FileReader } from '../files/reader';
import type { FoundFile } from '../files/source';
import { enforce } from '../problems/limits';
import { parseXml } from './parse';
import type { XmlDocument } from './tree';

/** Parses a file once per job. The result is shared, so it must not be changed. */
export function readDocument(
  reader: FileReader,
  file: FoundFile,
  nodesBefore: number = 0,
): Promise<XmlDocument> {
  return reader.once('xml', file.path, async () => {
    const name = reader.source.describe(file.path);
    enforce('xmlBytes', file.size, () => ({ file: name }));
    return parseXml(await reader.read(file), name, nodesBefore);
  });
}
