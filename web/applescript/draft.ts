/** Several applications can be mounted on one origin, and one address can serve another application later. */
function keyOf(slot: string, application: string): string {
  return `tellwire ${slot} ${location.pathname} ${application}`;
}

/** What the browser would not keep, because it is too long or the user forbids it. This lasts until a reload. */
const unkept = new Map<string, string>();

/** The editor's text, the last script that another page opened in it, and the text which that replaced. */
type Slot = 'draft' | 'opened' | 'earlier draft';

export function readDraft(application: string, slot: Slot = 'draft'): string {
  const key = keyOf(slot, application);
  try {
    return unkept.get(key) ?? localStorage.getItem(key) ?? '';
  } catch {
    return '';
  }
}

/** Gives whether it will survive a reload. */
export function keepDraft(application: string, source: string, slot: Slot = 'draft'): boolean {
  const key = keyOf(slot, application);
  try {
    localStorage.setItem(key, source);
    unkept.delete(key);
    return true;
  } catch {
    unkept.set(key, source);
    return false;
  }
}

/** Makes `source` the draft. What the user had written is set aside, and an untouched script from here is not. */
export function openDraft(application: string, source: string): void {
  const draft = readDraft(application);
  if (draft.trim() !== '' && draft !== readDraft(application, 'opened')) keepDraft(application, draft, 'earlier draft');
  keepDraft(application, source);
  keepDraft(application, source, 'opened');
}
