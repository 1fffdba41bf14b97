export const isText = (value: unknown): value is string =>
  typeof value === 'string' && !value.includes('\0');

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && Array.from(value).every(isText);
}
