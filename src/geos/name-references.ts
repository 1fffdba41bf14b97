/** Attributes that name an object, and the section in which GEOS looks for it. */
export const NAME_REFERENCES: { kind: string; section: string; attribute: RegExp }[] = [
  {
    kind: 'function',
    section: 'Functions',
    attribute:
      /^(function|functionNames?|\w+TableNames?|\w+FunctionName|(axial|radial|pressure|temperature)Control|kValueTables)$/,
  },
  {
    kind: 'material',
    section: 'Constitutive',
    attribute: /^(materialList|material|fluid|relperm|\w+ModelName|contactRelationName)$/,
  },
  { kind: 'discretization', section: 'NumericalMethods', attribute: /^(discretization|stabilizationName)$/ },
];
