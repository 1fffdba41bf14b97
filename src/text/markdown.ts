import { printable } from './terminal';

function fenceFor(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(shortest, longest + 1));
}

/** A user's text as inline code, where no markup, link or @mention takes effect. Not for table cells. */
export function codeSpan(text: string): string {
  const line = printable(text.replace(/[\r\n]+/g, ' ')) || ' ';
  const fence = fenceFor(line, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + line + padding + fence;
}

export function codeBlock(lines: readonly string[], language: string = ''): string[] {
  const fence = fenceFor(lines.join('\n'), 3);
  return [fence + language, ...lines.map(printable), fence];
}
