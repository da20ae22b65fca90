const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];

/** A bracket, comma or colon outside strings. A bracket has the depth of what it encloses. */
export type Visitor = (mark: string, at: number, depth: number) => void;

/** Follows the structure of JSON across chunks, so that its parts can be parsed one at a time. It checks nothing. */
export class Scanner {
  depth = 0;
  #inString = false;
  #escaped = false;

  /** Only marks as deep as this, or less, are visited. */
  constructor(private readonly deepest: number) {}

  scan(chunk: Buffer, visit: Visitor): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] ?? 0;
      if (this.#escaped) this.#escaped = false;
      else if (byte === QUOTE) this.#inString = !this.#inString;
      else if (this.#inString) this.#escaped = byte === BACKSLASH;
      else {
        const [opens, closes] = [byte === 0x5b || byte === 0x7b, byte === 0x5d || byte === 0x7d];
        if (opens) this.depth++;
        if ((opens || closes || byte === COMMA || byte === COLON) && this.depth <= this.deepest)
          visit(String.fromCharCode(byte), at, this.depth);
        if (closes) this.depth--;
      }
    }
  }
}
