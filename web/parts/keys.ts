interface Keystroke {
  readonly key: string;
  readonly metaKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
}

/** A keystroke's name, such as `Command+Shift+Z`. Control counts as Command. */
export function chordOf({ key, metaKey, ctrlKey, altKey, shiftKey }: Keystroke): string {
  const modifiers = [(metaKey || ctrlKey) && 'Command', altKey && 'Alt', shiftKey && 'Shift'];
  return [...modifiers.filter(Boolean), key.length === 1 ? key.toUpperCase() : key].join('+');
}

/** Does what a table of chords says for this keystroke, if anything. */
export function obey(
  event: Keystroke & { preventDefault(): void },
  chords: Readonly<Record<string, (() => void) | undefined>>,
): void {
  const action = chords[chordOf(event)];
  if (!action) return;
  event.preventDefault();
  action();
}
