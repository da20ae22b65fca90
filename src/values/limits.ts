export interface Limits {
  /** Bytes in one incoming message. */
  readonly messageBytes: number;
  /** Depth of JSON or of a script. */
  readonly nesting: number;
  /** Comparisons in one test. */
  readonly comparisons: number;
  /** Depth of `whose` within `whose`. */
  readonly whoseDepth: number;
  /** Bytes in one result. */
  readonly resultBytes: number;
  /** Seconds of work for one request. */
  readonly workSeconds: number;
  /** Bytes in the content of one import. */
  readonly importBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  messageBytes: 16 * 1024 * 1024,
  nesting: 128,
  comparisons: 10_000,
  whoseDepth: 16,
  resultBytes: 64 * 1024 * 1024,
  workSeconds: 30,
  importBytes: 4 * 1024 ** 3,
};
