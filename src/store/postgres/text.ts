// PostgreSQL's text cannot hold NUL. It is kept as U+0001 U+0002, and U+0001 as U+0001 U+0003, which keeps the order.

export function escapeText(text: string): string {
  if (!text.includes('\0') && !text.includes('\x01')) return text;
  return text.replaceAll('\x01', '\x01\x03').replaceAll('\0', '\x01\x02');
}

export function unescapeText(text: string): string {
  return text.includes('\x01') ? text.replaceAll('\x01\x02', '\0').replaceAll('\x01\x03', '\x01') : text;
}

/**
 * A folded key as it is searched: composed, so that "e" is not found in "é", and without escapes, so that half of one
 * is not found either. Variation selectors stand in for those, since folding leaves none.
 */
export function searchKey(key: string): string {
  return key.normalize('NFC').replaceAll('\0', '\uFE00').replaceAll('\x01', '\uFE01');
}
