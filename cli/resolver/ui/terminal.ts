// Ink lays the frames out, and this puts them on the terminal. Left to itself, Ink has no alternate screen, clears the
// scrollback for each full-screen frame, and draws nothing until it exits wherever CI is set.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { constants } from 'node:os';
import { Writable } from 'node:stream';
import type { Size } from '../state/state.js';

/**
 * In alternate scroll mode the wheel sends arrow keys. No click is reported, so the terminal still selects text. Many
 * terminals have the mode on by default, and pagers rely on that, so it is saved and restored rather than turned off.
 */
const WHEEL = { on: '\x1b[?1007s\x1b[?1007h', restore: '\x1b[?1007r' };
/** The alternate screen, no cursor, no wrapping at the edge, and pasted text marked as such. */
const ENTER = `\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h${WHEEL.on}\x1b[2J`;
const LEAVE = `${WHEEL.restore}\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l`;
const [BEGIN_FRAME, END_FRAME] = ['\x1b[?2026h', '\x1b[?2026l'];
const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP'] as const;
/** A Ctrl-C that arrives this soon after the editor closes was meant for the editor. */
const LATE_SIGNAL_MILLISECONDS = 200;

export class Terminal {
  /** For Ink, which in its `debug` mode writes each frame whole. */
  readonly frames = new Writable({
    decodeStrings: false,
    write: (frame: string, _encoding, done) => {
      if (frame) this.draw(frame.split('\n').map((line) => this.withRows(line)));
      this.rows = [];
      done();
    },
  }) as NodeJS.WriteStream;
  private rows: string[] = [];
  private shown: readonly string[] = [];
  private isEntered = false;
  private takenBackAt = Number.NEGATIVE_INFINITY;
  /** Set while a signal must wait. */
  private held: { signal?: NodeJS.Signals } | undefined;

  private onResize: (size: Size) => void = () => {};

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  /**
   * Ink would cut each row into characters with their colours, and put it together again, which takes most of a key's
   * time. So it gets a number in the row's place. Rows fill their panes, and panes touch, so no space lies between them.
   */
  readonly standIn = (row: string): string => `#${this.rows.push(row) - 1}`;

  /** Takes the screen, or clears it if it is still taken. */
  open(onResize: (size: Size) => void): void {
    this.onResize = onResize;
    // Ink makes an object for each cell of its terminal, in each frame. It also keeps what it writes beyond the edge, and
    // the screen states its own width, so one column will do.
    this.frames.columns = 1;
    this.shown = [];
    process.off('exit', this.leave).on('exit', this.leave);
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
    process.stdout.on('resize', this.resized);
    this.enter();
  }

  close(): void {
    this.leave();
    this.stopListening();
    process.off('exit', this.leave);
  }

  /**
   * Keeps the last frame in view during work between two screens, which handles signals itself. If that starts a
   * program, such as a hook or an editor, the terminal is handed over, so that what the program prints is not lost.
   */
  async pause<Result>(work: () => Promise<Result>): Promise<Result> {
    this.stopListening();
    subscribe('child_process', this.leave);
    try {
      return await work();
    } finally {
      unsubscribe('child_process', this.leave);
    }
  }

  /** For work that holds a lock: a signal ends the process only when it is over, unless a second one comes. */
  async holdingSignals<Result>(work: () => Promise<Result>): Promise<Result> {
    this.held = {};
    try {
      return await work();
    } finally {
      const { signal } = this.held;
      this.held = undefined;
      if (signal) this.onSignal(signal);
    }
  }

  /** Hands the terminal over as it was found, for as long as `work` blocks. */
  lend<Result>(work: () => Result): Result {
    this.leave();
    try {
      return work();
    } finally {
      this.takenBackAt = performance.now();
      this.enter();
      this.redraw();
    }
  }

  private withRows(line: string): string {
    return line.replace(/#(\d+) */g, (_, index) => this.rows[Number(index)]).trimEnd();
  }

  private stopListening(): void {
    process.stdout.off('resize', this.resized);
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
  }

  private enter(): void {
    process.stdin.setRawMode(true);
    process.stdout.write(this.isEntered ? '\x1b[2J' : ENTER);
    this.isEntered = true;
  }

  private readonly leave = (): void => {
    if (!this.isEntered) return;
    this.isEntered = false;
    process.stdout.write(LEAVE);
    process.stdin.setRawMode(false);
  };

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    const isFromKeyboard = signal === 'SIGINT' || signal === 'SIGQUIT';
    if (isFromKeyboard && performance.now() - this.takenBackAt < LATE_SIGNAL_MILLISECONDS) return;
    if (this.held && !this.held.signal) this.held.signal = signal;
    else process.exit(128 + constants.signals[signal]);
  };

  private readonly resized = (): void => {
    this.shown = [];
    process.stdout.write('\x1b[2J');
    this.onResize(this.size);
  };

  private redraw(): void {
    const rows = this.shown;
    this.shown = [];
    this.draw(rows);
  }

  /** Writes only the rows that changed. */
  private draw(rows: readonly string[]): void {
    if (!this.isEntered) return;
    const changes = rows.map((row, index) => (row === this.shown[index] ? '' : `\x1b[${index + 1};1H\x1b[2K${row}`));
    this.shown = rows;
    if (changes.some(Boolean)) process.stdout.write(BEGIN_FRAME + changes.join('') + END_FRAME);
  }
}
