import { setImmediate } from 'node:timers/promises';
import { isUnreachable, untilRetry } from '../store/sharing.js';
import { eventsAfter, isKept, lastSeq, type FeedEvent } from '../store/steps.js';
import { settled } from '../store/store.js';
import { pastLimit, wrongShape } from '../values/errors.js';
import type { Application } from './application.js';
import type { Client } from './client.js';
import { replied } from './peer.js';

interface Subscription {
  /** The last event that has been sent. */
  seq: number;
  catchingUp: boolean;
}

/** Sends every step to subscribers. One that falls behind reads on from the store, so nothing piles up in memory. */
export class Feed {
  readonly #subscriptions = new Map<Client, Subscription>();
  readonly #readings = new Map<number, Promise<FeedEvent[]>>();
  #latest = 0;

  constructor(private readonly application: Application) {}

  /** Gives the `seq` of the latest step. */
  async subscribe(client: Client, since: number | undefined): Promise<number> {
    const latest = await settled(
      this.application.read(async ({ reader }) => {
        const seq = await lastSeq(reader);
        if (since !== undefined && since > seq) throw wrongShape(`"since" is ${since}, but the latest step is ${seq}.`);
        if (since !== undefined && !(await isKept(reader, since))) throw noLongerKept(since);
        return seq;
      }),
    );
    this.#latest = Math.max(this.#latest, latest);
    if (client.isClosed) return latest;
    const subscription = { seq: since ?? latest, catchingUp: false };
    this.#subscriptions.set(client, subscription);
    void this.#catchUp(client, subscription);
    return latest;
  }

  unsubscribe(client: Client): void {
    this.#subscriptions.delete(client);
  }

  publish(event: FeedEvent): void {
    const [seq] = event;
    this.#latest = Math.max(this.#latest, seq);
    if (this.#subscriptions.size === 0) return;
    const params = paramsOf(event);
    for (const [client, subscription] of this.#subscriptions) {
      if (subscription.catchingUp || subscription.seq >= seq) continue;
      if (subscription.seq === seq - 1 && !client.peer.backlog()) send(client, subscription, seq, params);
      else void this.#catchUp(client, subscription);
    }
  }

  /** Sends on the steps that another server has taken, up to this one. */
  advanceTo(seq: number): void {
    this.#latest = Math.max(this.#latest, seq);
    for (const [client, subscription] of this.#subscriptions)
      if (!subscription.catchingUp && subscription.seq < seq) void this.#catchUp(client, subscription);
  }

  end(error: unknown): void {
    for (const [client, subscription] of this.#subscriptions) this.#drop(client, subscription, error);
  }

  async #catchUp(client: Client, subscription: Subscription): Promise<void> {
    const isCurrent = (): boolean => this.#subscriptions.get(client) === subscription;
    subscription.catchingUp = true;
    try {
      for (await replied(client.peer); isCurrent() && subscription.seq < this.#latest; await setImmediate()) {
        for (const event of await this.#eventsAfter(subscription.seq)) {
          await client.peer.backlog();
          if (isCurrent()) send(client, subscription, event[0], paramsOf(event));
        }
      }
    } catch (error) {
      if (isCurrent()) this.#drop(client, subscription, error);
    } finally {
      subscription.catchingUp = false;
    }
  }

  /** Subscribers who are equally far behind share one read, as all are when another server has taken a step. */
  #eventsAfter(since: number): Promise<FeedEvent[]> {
    let reading = this.#readings.get(since);
    if (!reading) this.#readings.set(since, (reading = this.#read(since).finally(() => this.#readings.delete(since))));
    return reading;
  }

  /** Gives none, after a while, if there are none to be had just now. */
  async #read(since: number): Promise<FeedEvent[]> {
    const events = await settled(this.application.read(({ reader }) => eventsAfter(reader, since))).catch(
      (error: unknown) => {
        if (isUnreachable(error)) return [];
        throw error;
      },
    );
    if (!events) throw noLongerKept(since);
    if (events.length === 0) await untilRetry();
    return events;
  }

  #drop(client: Client, { seq }: Subscription, error: unknown): void {
    this.unsubscribe(client);
    client.peer.notify?.('unsubscribed', JSON.stringify({ seq, error: this.application.disclose(error, 'subscribe') }));
  }
}

function send(client: Client, subscription: Subscription, seq: number, params: string): void {
  subscription.seq = seq;
  client.peer.notify?.('event', params);
}

function paramsOf([seq, json]: FeedEvent): string {
  return `{"seq":${seq},${json.slice(1)}`;
}

function noLongerKept(since: number): Error {
  return pastLimit(
    `The steps after ${since} are no longer kept: the limit is the last 10,000. Read afresh, and subscribe without "since".`,
  );
}
