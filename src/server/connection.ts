import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import type { Session } from '../scripting/peer.js';
import { notification } from './envelope.js';
import { Outbox } from './outbox.js';
import { waitAtMost } from './patience.js';
import { Questions } from './questions.js';
import { Responder } from './responder.js';
import { logDrop, type Site } from './site.js';

const GOING_AWAY = 1001;

/** One WebSocket and its session. It reads from the client only as fast as both ends keep up. */
export class Connection {
  private readonly outbox: Outbox;
  private readonly session: Session;
  private readonly responder: Responder;
  private waitingMessages = 0;
  private waitingBytes = 0;
  /** How much had been read when the last ping left. Absent if the client owes no answer. */
  private readAtPing: number | undefined;
  private listening = true;
  private sessionOpen = true;
  private onIdle: (() => void) | undefined;

  constructor(
    private readonly site: Site,
    private readonly socket: WebSocket,
    private readonly wire: Socket,
    readOnly: boolean,
  ) {
    this.outbox = new Outbox(socket, wire, site.limits, this);
    const questions = new Questions((message) => this.outbox.send(message));
    this.session = site.service.connect({
      readOnly,
      notify: (method, params) => this.outbox.send(notification(method, params)),
      ask: (method, params, signal) => questions.ask(method, params, signal),
      // An ended session has only failures left to send, and a shutdown is waiting for them.
      backlog: () => (this.sessionOpen ? this.outbox.backlog : undefined),
      unanswered: () => this.responder.unanswered(),
    });
    this.responder = new Responder(site, this.session, (reason) => this.drop(reason), questions);
    socket.on('message', (bytes: Buffer) => this.receive(bytes));
    // ws answers pings by itself, and its pongs fill the buffer like anything else.
    socket.on('ping', () => this.outbox.noteBacklog());
    socket.on('error', (error) => logDrop(site, wire, error.message));
    socket.on('close', () => this.endSession());
  }

  /** Drops a client that has sent nothing since the last ping, and pings any other. */
  checkPulse(): void {
    if (this.socket.isPaused) return;
    if (this.wire.bytesRead === this.readAtPing) return this.drop('it did not answer a ping');
    this.readAtPing = this.wire.bytesRead;
    this.socket.ping();
  }

  /** Takes no more requests, answers those that it has, and says goodbye. */
  async close(): Promise<void> {
    const { shutdownSeconds } = this.site.limits;
    const closed = new Promise((resolve) => this.socket.once('close', resolve));
    const idle = new Promise<void>((resolve) => (this.onIdle = resolve));
    this.listening = false;
    this.regulate();
    await waitAtMost(shutdownSeconds, idle);
    this.endSession();
    await idle;
    this.outbox.flush();
    this.socket.close(GOING_AWAY, 'The server is shutting down.');
    await waitAtMost(shutdownSeconds, closed);
    this.socket.terminate();
  }

  regulate(): void {
    const { limits } = this.site;
    const full = this.waitingMessages >= limits.waitingMessages || this.waitingBytes >= limits.waitingBytes;
    // A closing connection reads on, to see the client's close frame.
    const pause = this.listening && (full || this.outbox.backlog !== undefined);
    if (pause !== this.socket.isPaused) {
      // A pong cannot be heard through a pause.
      this.readAtPing = undefined;
      if (pause) this.socket.pause();
      else this.socket.resume();
    }
    if (this.waitingMessages === 0) this.onIdle?.();
  }

  drop(reason: string): void {
    logDrop(this.site, this.wire, reason);
    this.socket.terminate();
    // Not at once: the session may be in the middle of sending to this client.
    queueMicrotask(() => this.endSession());
  }

  private receive(bytes: Buffer): void {
    if (!this.listening) return;
    const size = bytes.length;
    this.waitingMessages++;
    this.waitingBytes += size;
    this.responder.answer(bytes, (reply) => {
      this.waitingMessages--;
      this.waitingBytes -= size;
      if (reply !== undefined) this.outbox.send(reply);
      this.regulate();
    });
    this.regulate();
  }

  private endSession(): void {
    this.listening = false;
    if (this.sessionOpen) this.session.close();
    this.sessionOpen = false;
    this.outbox.release();
  }
}
