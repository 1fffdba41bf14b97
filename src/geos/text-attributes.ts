/** Attributes that hold names, output paths or free text, beyond those that end in `Name` or `Names`. */
const TEXT_ATTRIBUTES: ReadonlySet<string> = new Set(
  `name expression target targetObjects targetRegion targetRegions discretization materialList material fluid relperm
  function axialControl radialControl pressureControl temperatureControl kValueTables meshBody cellBlocks faceBlock
  faceBlocks particleBlocks fractureRegion referenceReservoirRegion regionAttribute structuredIndexAttribute
  fieldNamesInGEOS fieldsToImport surfacicFieldsInGEOS surfacicFieldsToImport boundarySets object set sources
  objectPath pathInRepository output filename plotFileRoot childDirectory inputPath outputPath format`.split(/\s+/),
);

/** Whether a value is text even where it looks like a number, a unit or a file. */
export function holdsText(attribute: string): boolean {
  return TEXT_ATTRIBUTES.has(attribute) || (/Names?$/.test(attribute) && !/file|path/i.test(attribute));
}
