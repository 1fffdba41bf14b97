const IS_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;

/** A spreadsheet would take text that starts with one of these for a formula, so it gets an apostrophe before it. */
function cell(text: string): string {
  const safe = /^\s*[=+@-]|^[\t\r]/.test(text) && !IS_NUMBER.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvOf(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => `${row.map(cell).join(',')}\n`).join('');
}
