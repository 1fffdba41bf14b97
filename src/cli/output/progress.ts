import type { Progress } from '../../files/source';
import { printable } from '../../text/terminal';
import { formatSize } from '../../text/words';
import { stderr } from './terminal';

const DELAY_MS = 250;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** A one-line bar on a terminal. A job that ends quickly never shows it. */
export class ProgressBar {
  private nextDraw = Date.now() + DELAY_MS;
  private drawn = false;

  readonly update = ({ item, done, total, unit }: Progress): void => {
    // The next run may be minutes away, so each is shown.
    if (unit === 'runs' && stderr.isTerminal) {
      return this.draw(`Run ${done}${total > 0 ? ` of at most ${total}` : ''}: ${item}`);
    }
    if (Date.now() < this.nextDraw) return;
    this.nextDraw = stderr.isTerminal ? Date.now() + REDRAW_MS : Infinity;
    if (this.nextDraw === Infinity) return;
    const part = Math.min(done / (total || 1), 1);
    const bar = '#'.repeat(Math.round(part * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    const amount =
      unit === 'bytes' ? `${formatSize(done)} of ${formatSize(total)}` : `of ${total} ${unit}`;
    this.draw(`[${bar}] ${Math.floor(part * 100)}% ${amount}  ${printable(item)}`);
  };

  private draw(line: string): void {
    stderr.write(CLEAR_LINE + line.slice(0, stderr.columns - 1));
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) stderr.write(CLEAR_LINE);
    this.drawn = false;
  }
}
