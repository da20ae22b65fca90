/** Text of up to this many characters has at most 65,535 bytes, which is what a short frame holds. */
export const LONGEST_SHORT_TEXT = 21_845;

const WHOLE_TEXT = 0x81;
const LENGTH_FOLLOWS = 126;
const NON_ASCII = /[\u0080-\uffff]/;

/**
 * A short message as a server's WebSocket frame (RFC 6455, 5.2), with one character for each byte, so that many can be
 * joined and written at once. ws gives each message two writes of its own, which cost as much as a look-up by id.
 */
export function textFrame(text: string): string {
  const bytes = NON_ASCII.test(text) ? Buffer.from(text).toString('latin1') : text;
  const { length } = bytes;
  return length < LENGTH_FOLLOWS
    ? String.fromCharCode(WHOLE_TEXT, length) + bytes
    : String.fromCharCode(WHOLE_TEXT, LENGTH_FOLLOWS, length >> 8, length & 0xff) + bytes;
}
