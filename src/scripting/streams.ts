import type { Reader } from '../store/reader.js';

/** Content that has arrived whole, and can be read as often as needed. */
export interface Upload {
  readonly size: number;
  /** Tells it from other content, for `$once`. */
  readonly digest: string;
  /** Of the name that it had on the client's side, such as `.csv`. */
  readonly extension: string | undefined;
  chunks(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export interface Download {
  write(chunk: Buffer): Promise<void>;
}

/** Content that travels beside a request rather than in it. Such a request may work for as long as its client waits. */
export interface Stream {
  readonly upload?: Upload | undefined;
  readonly download?: Download | undefined;
  /** Aborted when the client has gone. */
  readonly signal: AbortSignal;
}

/** By reader, which is the one thing that stays the same through the handlers and commands of a request. */
const streams = new WeakMap<Reader, Stream>();

/** A handler of the application's may want to change what the standard command gives, so it must be given it. */
export function offerStream(reader: Reader, stream: Stream, isHandled: boolean): void {
  const { signal } = stream;
  streams.set(reader, isHandled ? { ...stream, download: undefined } : stream);
  reader.meter.deadline = signal.aborted ? 0 : Infinity;
  signal.addEventListener('abort', () => (reader.meter.deadline = 0));
}

/** Only the first command to ask gets it, and not those that it sets off. */
export function takeStream(reader: Reader): Stream | undefined {
  const stream = streams.get(reader);
  streams.delete(reader);
  return stream;
}
