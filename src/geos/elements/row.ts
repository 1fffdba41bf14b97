/**
 * Elements that take the same attributes. Each field is a list of names with white space between them.
 * The rows join what GEOS's schemas of October 2024 and December 2025 declare.
 */
export interface ElementRow {
  tags: string;
  /** The tags of the parents. `(solver)` stands for every solver. */
  under: string;
  /** Required by every release. `name` is left out: an object without one is named after its tag. */
  required?: string;
  optional?: string;
}

export function namesIn(list: string | undefined): string[] {
  return list?.split(/\s+/) ?? [];
}
