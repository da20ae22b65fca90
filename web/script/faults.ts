import { forEachDiagnostic, linter, lintGutter, type Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { TellwireError, type Client } from 'tellwire/client';
import type { Place } from '../../src/applescript/syntax/place.js';

const CHECK_MILLISECONDS = 400;

export const setRunFault = StateEffect.define<TellwireError | undefined>();

/** The error of the last run, for as long as the text is what ran. */
const runFault = StateField.define<TellwireError | undefined>({
  create: () => undefined,
  update(fault, { docChanged, effects }) {
    const effect = effects.find((each) => each.is(setRunFault));
    if (effect) return effect.value;
    return docChanged ? undefined : fault;
  },
});

/** Marks errors in place: those of the server's `check` as the user types, and that of the last run. */
export function faults(client: Client): Extension {
  const find = async ({ state }: EditorView): Promise<Diagnostic[]> => {
    const fault = state.field(runFault) ?? (await check(client, state.doc.toString()));
    return fault instanceof TellwireError ? diagnosticsOf(fault, state.doc.length) : [];
  };
  return [
    runFault,
    lintGutter(),
    linter(find, {
      delay: CHECK_MILLISECONDS,
      needsRefresh: ({ state, startState }) => state.field(runFault) !== startState.field(runFault),
    }),
  ];
}

/** What `check` has marked, as a sentence. The error of a run is told with its result instead. */
export function syntaxFaultIn(state: EditorState): string | undefined {
  let fault: string | undefined;
  forEachDiagnostic(state, ({ message }, from) => (fault = `Line ${state.doc.lineAt(from).number}: ${message}`));
  return state.field(runFault) ? undefined : fault;
}

function check(client: Client, source: string): Promise<unknown> {
  return client.runScript(source, { check: true }).catch((error: unknown) => error);
}

/** Undefined for an error that is not about the text, such as a lost connection. */
export function placeOfFault({ data }: TellwireError): Place | undefined {
  return typeof data?.start === 'number' ? (data as Place) : undefined;
}

function diagnosticsOf(fault: TellwireError, length: number): Diagnostic[] {
  const place = placeOfFault(fault);
  if (!place) return [];
  const [from, to] = [Math.min(place.start, length), Math.min(place.end, length)];
  return [{ from, to, severity: 'error', message: fault.message }];
}
