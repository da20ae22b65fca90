import type { Call } from '../../../applescript/asking/call.js';
import { alertOf, dialogOf, replyTo, type Dialog } from '../../../applescript/asking/dialog.js';
import { cancelled } from '../../../client/channel.js';
import type { ValueRecord } from '../../../values/value.js';
import type { Ask, Terminal } from '../terminal.js';
import { headingOf, numbered, pick } from './menu.js';

export const DIALOGS = {
  'display dialog': (call: Call, terminal: Terminal) => present(call, terminal, dialogOf(call)),
  'display alert': (call: Call, terminal: Terminal) => present(call, terminal, alertOf(call)),
};

async function present(call: Call, terminal: Terminal, dialog: Dialog): Promise<ValueRecord> {
  const { hidden, patience: milliseconds } = dialog;
  const heading = headingOf(dialog.title, dialog.message);
  const patience = milliseconds ? AbortSignal.timeout(milliseconds) : undefined;
  let text = dialog.defaultAnswer;
  try {
    return await terminal.converse(patience ? AbortSignal.any([call.signal, patience]) : call.signal, async (ask) => {
      if (text !== undefined) text = await ask({ heading, prompt: '> ', draft: text, hidden });
      return replyTo(dialog, await press(ask, dialog, text === undefined ? heading : ''), text);
    });
  } catch (error) {
    if (!patience?.aborted) throw error;
    return replyTo(dialog, undefined, text);
  }
}

async function press(ask: Ask, { buttons, defaultButton, cancelButton }: Dialog, heading: string): Promise<string> {
  const usual = defaultButton ?? (buttons.length === 1 ? buttons[0] : undefined);
  const prompt = `${numbered(buttons, '  ')}${usual === undefined ? '' : `  [${usual}]`}: `;
  let button: string | undefined;
  for (let above = heading; button === undefined; above = "Type a button's number or name.") {
    const typed = await ask({ heading: above, prompt });
    button = typed.trim() === '' ? usual : buttons[pick(buttons, typed) ?? -1];
  }
  if (button === cancelButton) throw cancelled();
  return button;
}
