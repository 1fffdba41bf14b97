import type { Span } from '../releases';

// The rows of the catalogue, generated or written. `tags`, `under`, `of` and `options` are lists of names.

export interface ElementRow extends Span {
  tags: string;
  under: string;
}

export interface AttributeRow extends Span {
  name: string;
  of: string;
  /** One of the schema's types, or `option`. */
  type: string;
  options?: string;
  default?: string;
  required?: boolean;
}
