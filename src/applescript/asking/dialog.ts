import { LONGEST_TIMER } from '../../values/longest-timer.js';
import type { ValueRecord } from '../../values/value.js';
import { badParameter, textOf, type Call } from './call.js';

/** What `display dialog` or `display alert` shows, at a terminal or in a browser. */
export interface Dialog {
  readonly title: string | undefined;
  readonly message: string | undefined;
  readonly buttons: readonly string[];
  readonly defaultButton: string | undefined;
  readonly cancelButton: string | undefined;
  /** Milliseconds until it gives up. With 0 it never does, but its reply still says so. */
  readonly patience: number | undefined;
  /** Absent if the dialog has no field for text. */
  readonly defaultAnswer?: string | undefined;
  readonly hidden?: boolean | undefined;
}

const MOST_BUTTONS = 3;

export function dialogOf(call: Call): Dialog {
  const buttons = buttonsOf(call, ['Cancel', 'OK']);
  return {
    title: call.text('with title'),
    message: textOf(call.required()),
    buttons,
    defaultButton: buttonIn(call, 'default button', buttons) ?? (call.value('buttons') ? undefined : 'OK'),
    cancelButton: buttonIn(call, 'cancel button', buttons) ?? buttons.find((name) => /^cancel$/i.test(name)),
    patience: patienceOf(call),
    defaultAnswer: call.text('default answer'),
    hidden: call.flag('hidden answer'),
  };
}

export function alertOf(call: Call): Dialog {
  const buttons = buttonsOf(call, ['OK']);
  return {
    title: textOf(call.required()),
    message: call.text('message'),
    buttons,
    defaultButton: buttonIn(call, 'default button', buttons) ?? buttons.at(-1),
    cancelButton: buttonIn(call, 'cancel button', buttons),
    patience: patienceOf(call),
  };
}

/** `button` is undefined if the dialog gave up. */
export function replyTo({ patience }: Dialog, button: string | undefined, text: string | undefined): ValueRecord {
  return {
    'button returned': button ?? '',
    ...(text !== undefined && { 'text returned': text }),
    ...(patience !== undefined && { 'gave up': button === undefined }),
  };
}

function patienceOf(call: Call): number | undefined {
  const seconds = call.number('giving up after');
  return seconds === undefined ? undefined : Math.min(Math.max(0, Math.ceil(seconds * 1000)), LONGEST_TIMER);
}

function buttonsOf(call: Call, usual: string[]): string[] {
  const buttons = call.texts('buttons') ?? usual;
  if (buttons.length > MOST_BUTTONS) throw badParameter(`A maximum of ${MOST_BUTTONS} buttons is allowed.`);
  return buttons.length > 0 ? buttons : usual;
}

function buttonIn(call: Call, parameter: string, buttons: readonly string[]): string | undefined {
  const given = call.value(parameter);
  if (given === undefined) return undefined;
  const name = textOf(given);
  const button =
    typeof given === 'number' ? buttons[given - 1] : buttons.find((each) => each.toLowerCase() === name.toLowerCase());
  if (button === undefined) throw badParameter(`The ${parameter} "${name}" is not one of the buttons.`);
  return button;
}
