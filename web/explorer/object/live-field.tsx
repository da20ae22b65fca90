import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Value } from '../../../src/values/value.js';
import type { Target } from '../../model/targets.js';
import { Button } from '../../parts/button.js';
import { useSession } from '../../shell/session.js';
import { useExplorer } from '../context.js';
import type { EditorProps } from '../editors/props.js';
import { Field, type Labelled } from './field.js';
import { problemsIn } from './violations.js';

interface Props {
  readonly object: Target;
  readonly property: Labelled;
  /** The server's value, and the pulse's count when it was asked for. */
  readonly value: Value;
  readonly beats: number;
  readonly save: (value: Value) => Promise<unknown>;
  readonly editor: (props: EditorProps) => ReactNode;
}

/** What the user has entered, while it is on its way or after it has been refused. */
interface Entry {
  readonly value: Value;
  readonly problems?: readonly string[];
  /** The pulse's count once the server had taken it. */
  readonly savedBy?: number;
}

/** A field that saves what is entered. A value that is refused stays, with the reason, until it is mended or reverted. */
export function LiveField({ object, property, value, beats, save, editor }: Props): ReactNode {
  const { pulse, tell } = useExplorer();
  const { connected } = useSession();
  const [latest, setLatest] = useState<Entry>();
  const entry = latest?.savedBy !== undefined && beats >= latest.savedBy ? undefined : latest;

  // Selecting another object commits this field and then takes it away, with any reason for a refusal.
  const isGone = useRef(false);
  const report = (problems: readonly string[]): void =>
    tell({ text: `The ${property.name} was not changed. ${problems[0]}`, failed: true });
  const leave = useEffectEvent(() => {
    isGone.current = true;
    if (entry?.problems) report(entry.problems);
  });
  useEffect(() => () => leave(), []);

  function onCommit(entered: Value): void {
    const sent = { value: entered };
    const settle = (outcome: Omit<Entry, 'value'>): void =>
      setLatest((present) => (present === sent ? { ...sent, ...outcome } : present));
    setLatest(sent);
    save(entered).then(
      () => settle({ savedBy: pulse.beats }),
      (error: unknown) => {
        const problems = problemsIn(error, { object, property: property.name });
        if (isGone.current) report(problems);
        else settle({ problems });
      },
    );
  }

  const problems = entry?.problems ?? [];
  const revert = (): void => setLatest(undefined);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !entry?.problems) return;
    event.stopPropagation();
    revert();
  }

  return (
    <div onKeyDown={onKeyDown}>
      <Field
        property={property}
        problems={problems}
        editor={(control) => editor({ value: entry ? entry.value : value, control, onCommit })}
      >
        {entry?.problems && (
          <Button className="field-revert" onClick={revert}>
            Revert
          </Button>
        )}
        {entry && !entry.problems && entry.savedBy === undefined && !connected && (
          <p className="editor-note">Not saved yet. Waiting for the server.</p>
        )}
      </Field>
    </div>
  );
}
