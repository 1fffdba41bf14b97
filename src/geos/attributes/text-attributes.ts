import { namesIn } from '../../text/names';

/** Attributes that hold names, output paths or free text. */
const TEXT_ATTRIBUTES: ReadonlySet<string> = new Set(
  namesIn(`name expression target targetObjects targetRegion targetRegions discretization materialList material fluid relperm
  function axialControl radialControl pressureControl temperatureControl saturationControls kValueTables meshBody cellBlocks faceBlock
  faceBlocks particleBlocks fractureRegion referenceReservoirRegion regionAttribute structuredIndexAttribute
  fieldNamesInGEOS fieldsToImport surfacicFieldsInGEOS surfacicFieldsToImport boundarySets object set sources
  objectPath pathInRepository output filename plotFileRoot childDirectory inputPath outputPath format`),
);

/** So do those that end like this, unless they speak of a file. That covers the ones that GEOS has yet to gain. */
const TEXT_ENDINGS = ['Name', 'Names'];

/** Whether a value is text even where it looks like a number, a unit or a file. */
export function holdsText(attribute: string): boolean {
  return (
    TEXT_ATTRIBUTES.has(attribute) ||
    (TEXT_ENDINGS.some((ending) => attribute.endsWith(ending)) && !/file|path/i.test(attribute))
  );
}
