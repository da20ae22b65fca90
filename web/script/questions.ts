import { badParameter, numberOf, textOf, type Call } from '../../src/applescript/asking/call.js';
import { alertOf, dialogOf, type Dialog } from '../../src/applescript/asking/dialog.js';
import { ErrorCode, TellwireError } from '../../src/values/errors.js';
import { asList, type Value } from '../../src/values/value.js';

interface Heading {
  readonly title: string;
  readonly prompt: string | undefined;
}

/** What a script wants to know, with its parameters checked. */
export type Question =
  | { readonly kind: 'message'; readonly dialog: Dialog; readonly icon: string | undefined }
  | (Heading & {
      readonly kind: 'list';
      readonly items: readonly Value[];
      readonly names: readonly string[];
      readonly chosen: readonly number[];
      readonly several: boolean;
      readonly mayBeEmpty: boolean;
      readonly okName: string;
      readonly cancelName: string;
    })
  | (Heading & {
      readonly kind: 'field';
      readonly label: string;
      readonly type: 'text' | 'url' | 'color';
      readonly initial: string;
      readonly answerFor: (typed: string) => Value;
    });

export type QuestionOf<Kind> = Extract<Question, { kind: Kind }>;

const ICONS = ['stop', 'note', 'caution'];
const ALERT_ICONS: Readonly<Record<string, string>> = { critical: 'stop', warning: 'caution', informational: 'note' };
const FULL_CHANNEL = 65_535;

const QUESTIONS = new Map<string, (call: Call) => Question>([
  ['display dialog', (call) => ({ kind: 'message', dialog: dialogOf(call), icon: iconOf(call.value('with icon')) })],
  ['display alert', (call) => ({ kind: 'message', dialog: alertOf(call), icon: ALERT_ICONS[call.text('as') ?? ''] })],
  ['choose from list', listOf],
  ['choose color', colorOf],
  ['choose URL', (call) => ({ ...fieldOf(call, 'Choose a URL', 'URL'), type: 'url' })],
  ['choose file name', fileNameOf],
]);

/** Throws for what needs the user's own machine, such as its shell, files or clipboard. */
export function questionOf(call: Call): Question {
  const read = QUESTIONS.get(call.method);
  if (read) return read(call);
  const message = `The inspector cannot do "${call.method}". Run this script with tellwire run.`;
  throw new TellwireError(ErrorCode.notHandled, message);
}

function iconOf(icon: Value | undefined): string | undefined {
  return typeof icon === 'number' ? ICONS[icon] : ICONS.find((each) => each === icon);
}

function listOf(call: Call): Question {
  const items = asList(call.required());
  if (items.length === 0) throw badParameter('"choose from list" needs a list with at least one item.');
  const names = items.map(textOf);
  const several = call.flag('multiple selections allowed') ?? false;
  const chosen = (call.texts('default items') ?? []).map((name) => names.indexOf(name)).filter((at) => at >= 0);
  return {
    kind: 'list',
    title: call.text('with title') || 'Choose from a list',
    prompt: call.text('with prompt') ?? 'Please make your selection:',
    items,
    names,
    chosen: several ? chosen : chosen.slice(0, 1),
    several,
    mayBeEmpty: call.flag('empty selection allowed') ?? false,
    okName: call.text('OK button name') ?? 'OK',
    cancelName: call.text('cancel button name') ?? 'Cancel',
  };
}

function fieldOf(call: Call, title: string, label: string): QuestionOf<'field'> {
  return {
    kind: 'field',
    title,
    prompt: call.text('with prompt'),
    label,
    type: 'text',
    initial: '',
    answerFor: String,
  };
}

/** The name is for `save` or `export`, which take it from the server's documents folder. */
function fileNameOf(call: Call): Question {
  const field = fieldOf(call, 'Choose a file name', 'Name, in the documents folder');
  return { ...field, initial: call.text('default name') ?? '', answerFor: ($file) => ({ $file }) };
}

/** A colour is its red, green and blue, each up to 65535. */
function colorOf(call: Call): Question {
  const given = asList(call.value('default color') ?? [0, 0, 0]).map(numberOf);
  if (given.length !== 3 || given.some((channel) => channel < 0 || channel > FULL_CHANNEL))
    throw badParameter(`A color is a list of three numbers from 0 to ${FULL_CHANNEL}.`);
  const initial = `#${given.map((channel) => (channel >> 8).toString(16).padStart(2, '0')).join('')}`;
  const channelsOf = (hex: string): number[] => (hex.match(/\w\w/g) ?? []).map((part) => parseInt(part + part, 16));
  const answerFor = (hex: string): Value => (hex === initial ? given : channelsOf(hex));
  return { ...fieldOf(call, 'Choose a color', 'Color'), type: 'color', initial, answerFor };
}
