import { useId, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { anonymous, keyOf, type Target } from '../../model/targets.js';
import { Button } from '../../parts/button.js';
import { Dialog } from '../../parts/dialog.js';
import { obey } from '../../parts/keys.js';
import { useExplorer } from '../context.js';
import { useLive } from '../live/use-live.js';
import { Problems } from '../object/field.js';
import { problemsIn } from '../object/violations.js';
import { candidatesFor } from './candidates.js';
import './dialogs.css';

interface Props {
  readonly title: string;
  /** Null stands for any class. */
  readonly classes: readonly (string | null)[];
  /** If it rejects, the dialog says why. */
  readonly onPick: (target: Target) => Promise<void> | void;
  readonly onCancel: () => void;
}

/** Picks an object by its name. */
export function PickDialog({ title, classes, onPick, onCancel }: Props): ReactNode {
  const { source } = useExplorer();
  const id = useId();
  const [search, setSearch] = useState('');
  const [activeKey, setActiveKey] = useState<string>();
  const [refusal, setRefusal] = useState<unknown>();
  const { answer, error, current } = useLive(candidatesFor, { classes, search });
  const found = answer?.found ?? [];
  const active = Math.max(
    found.findIndex(({ target }) => keyOf(target) === activeKey),
    0,
  );
  const obstacle = refusal ?? error;

  const pick = (target: Target | undefined): void => void (target && Promise.resolve(onPick(target)).catch(setRefusal));
  const step = (by: number) => () => {
    const next = found[active + by];
    if (next) setActiveKey(keyOf(next.target));
  };

  function submit(): void {
    if (current) return pick(found[active]?.target);
    // Return has come before the matches for what was typed.
    candidatesFor(source, { classes, search }).then((fresh) => pick(fresh.found[0]?.target), setRefusal);
  }

  const actions = (
    <>
      <Button onClick={onCancel}>Cancel</Button>
      <Button kind="primary" type="submit" disabled={current && found.length === 0}>
        Choose
      </Button>
    </>
  );
  // It may be opened from another dialog, and one form cannot be inside another.
  return createPortal(
    <Dialog title={title} actions={actions} onSubmit={submit} onCancel={onCancel}>
      <input
        role="combobox"
        aria-label="Name or id"
        placeholder="Name or id"
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found.length > 0 ? id + active : undefined}
        autoComplete="off"
        value={search}
        onChange={({ target }) => {
          setSearch(target.value);
          setActiveKey(undefined);
        }}
        onKeyDown={(event) => obey(event, { ArrowUp: step(-1), ArrowDown: step(1) })}
      />
      <ul id={id} className="candidates" role="listbox" aria-label="Matches" aria-busy={!current}>
        {found.map(({ target, name }, place) => (
          <li
            key={keyOf(target)}
            id={id + place}
            ref={place === active ? reveal : undefined}
            role="option"
            aria-selected={place === active}
            onClick={() => pick(target)}
          >
            <span className="truncated">{name}</span> <span className="count">{anonymous(target)}</span>
          </li>
        ))}
      </ul>
      <p className="candidates-note" role="status">
        {answer?.more ? 'There are more. Type part of a name.' : answer && found.length === 0 && noteForNone(search)}
      </p>
      <Problems problems={obstacle === undefined ? [] : problemsIn(obstacle)} />
    </Dialog>,
    document.body,
  );
}

function noteForNone(search: string): string {
  return search.trim() ? 'Nothing has that name or id.' : 'There is nothing to choose yet. Make it first.';
}

function reveal(option: HTMLElement | null): void {
  option?.scrollIntoView({ block: 'nearest' });
}
