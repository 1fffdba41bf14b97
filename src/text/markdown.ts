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

export function tableCell(text: string): string {
  return text === '' ? '' : codeSpan(text).replaceAll('|', '\\|');
}

const GITHUB_COMMENT = 65_536;

/** The start, and as many whole parts as fit a GitHub comment. `leftOut` words what does not. */
export function fittingComment(
  start: string,
  parts: readonly string[],
  leftOut: (count: number) => string,
): string {
  const whole = start + parts.join('');
  if (Buffer.byteLength(whole) <= GITHUB_COMMENT) return whole;
  const closing = (count: number): string =>
    `\n**Left out, to fit a GitHub comment: ${leftOut(count)}.** The other formats have them all.\n`;
  let room = GITHUB_COMMENT - Buffer.byteLength(start + closing(parts.length));
  const kept = parts.filter((part) => {
    const fits = Buffer.byteLength(part) <= room;
    if (fits) room -= Buffer.byteLength(part);
    return fits;
  });
  return start + kept.join('') + closing(parts.length - kept.length);
}
