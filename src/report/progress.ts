import { now } from '../core/math/clock.js';
import type { Progress } from '../run/engine/options.js';
import { grouped, plain } from './terminal.js';

const REDRAW_MS = 100;
const BAR = 24;

/** One line on standard error that rewrites itself. Off a terminal it prints nothing. */
export class ProgressLine {
  private drawnAt = 0;

  constructor(private readonly stream: NodeJS.WriteStream = process.stderr) {}

  get isShown(): boolean {
    return this.stream.isTTY === true;
  }

  update({ label, done, total }: Progress): void {
    if (!this.isShown || now() - this.drawnAt < REDRAW_MS) return;
    const filled = total ? Math.min(BAR, Math.floor((BAR * done) / total)) : 0;
    const bar = total ? `${'█'.repeat(filled)}${'░'.repeat(BAR - filled)} ` : '';
    this.show(
      `${bar}${grouped(done)}${total ? ` of ${grouped(total)}` : ''} ${label} · ${Math.floor(process.uptime())} s`,
    );
  }

  show(text: string): void {
    if (!this.isShown) return;
    this.stream.write(`\r\x1b[K${plain(text).slice(0, (this.stream.columns || 80) - 1)}`);
    this.drawnAt = now();
  }

  clear(): void {
    if (this.drawnAt > 0) this.stream.write('\r\x1b[K');
    this.drawnAt = 0;
  }
}
