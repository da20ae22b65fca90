import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import type { TransportLimits } from './options.js';
import { watchForStall } from './stall.js';
import { LONGEST_SHORT_TEXT, textFrame } from './text-frame.js';

/** Gathered bytes are not yet on the socket, where back-pressure would see them. */
const MOST_GATHERED = 64 * 1024;

interface Sender {
  /** The client has fallen behind, or caught up. */
  regulate(): void;
  drop(reason: string): void;
}

/** The sending half of a WebSocket, which knows when the client is not keeping up. */
export class Outbox {
  /** A promise while the client is behind. */
  backlog: Promise<void> | undefined;
  private endBacklog: (() => void) | undefined;
  private frames = '';

  constructor(
    private readonly socket: WebSocket,
    private readonly wire: Socket,
    private readonly limits: TransportLimits,
    private readonly sender: Sender,
  ) {}

  send(text: string): void {
    const { socket, wire } = this;
    if (socket.readyState !== socket.OPEN) return;
    // Checked first, so that any one result fits.
    if (wire.writableLength > this.limits.unsentBytes) return this.sender.drop('too much is waiting to be sent to it');
    if (text.length > LONGEST_SHORT_TEXT) return this.sendLong(text);
    // The replies of one commit leave in one write.
    if (this.frames === '') process.nextTick(flush, this);
    this.frames += textFrame(text);
    if (this.frames.length > MOST_GATHERED) this.flush();
  }

  /** Writes what has been gathered, which must not come after a close frame. */
  flush(): void {
    const { socket, wire, frames } = this;
    this.frames = '';
    if (frames === '' || socket.readyState !== socket.OPEN) return;
    wire.write(frames, 'latin1');
    this.noteBacklog();
  }

  noteBacklog(): void {
    const { wire, limits } = this;
    if (this.backlog || wire.writableLength <= limits.backlogBytes || !wire.writableNeedDrain) return;
    const stopWatching = watchForStall(wire, limits.stallSeconds, () => this.sender.drop('it stopped reading'));
    this.backlog = new Promise((resolve) => {
      this.endBacklog = (): void => {
        stopWatching();
        resolve();
      };
    });
    wire.once('drain', () => this.release());
    this.sender.regulate();
  }

  /** Lets go of whoever waits for the backlog. */
  release(): void {
    this.endBacklog?.();
    this.backlog = this.endBacklog = undefined;
    this.sender.regulate();
  }

  private sendLong(text: string): void {
    this.flush();
    this.socket.send(text);
    this.noteBacklog();
  }
}

function flush(outbox: Outbox): void {
  outbox.flush();
}
