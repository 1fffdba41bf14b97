import { allOf } from '../../mesh/numbers';
import { XmlArrays } from '../../mesh/xml-arrays';
import { childOf, type OutlineElement, readOutline } from '../../mesh/xml-outline';
import { printedNumber } from '../../text/printed-number';
import { excerpt } from '../../text/words';
import { asMeshFile, fileBeside, reading, refuseResults, type ResultFile } from '../files';

export interface PlotStep {
  time: number;

  file: ResultFile;
}

/** The steps that a `.pvd` file lists. */
export async function stepsOf(series: ResultFile): Promise<PlotStep[]> {
  const root = await reading(series, () => readOutline(asMeshFile(series)));
  const collection = childOf(root, 'Collection') ?? refuseResults(series, 'it lists no plots');
  return collection.children.map(({ attributes }) => {
    const name = attributes.get('file') ?? '';
    const time = printedNumber(attributes.get('timestep') ?? '') ?? NaN;
    if (!Number.isFinite(time)) refuseResults(series, `its plot "${excerpt(name)}" has no time`);
    return {
      time,
      file:
        fileBeside(series, name) ?? refuseResults(series, `its plot "${excerpt(name)}" is missing`),
    };
  });
}

function firstPieceIn({ attributes, children }: OutlineElement): string | undefined {
  return attributes.get('file') ?? children.map(firstPieceIn).find((name) => name !== undefined);
}

/** The time that a lone plot says it is of, if it says. */
export function timeOf(plot: ResultFile): Promise<number | undefined> {
  return reading(plot, async () => {
    const index = asMeshFile(plot);
    const file =
      index.extension === '.vtm'
        ? index.piece(firstPieceIn(await readOutline(index)) ?? '')
        : index;
    if (!file) return undefined;
    const root = await readOutline(file);
    const data = childOf(childOf(root, 'UnstructuredGrid'), 'FieldData');
    const array = data?.children.find(({ attributes }) => attributes.get('Name') === 'TIME');
    const [time] = array
      ? await allOf(new XmlArrays(file, root).array(array, undefined, 'TIME'))
      : [];
    return Number.isFinite(time) ? time : undefined;
  });
}
