import { Link2, MoveRight, Pencil, Plus, Trash2, Unlink2, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeChange, type Change } from '../model/changes.js';
import { keyOf } from '../model/targets.js';
import { counted } from '../model/wording.js';
import './change-list.css';

interface Props {
  readonly changes: readonly Change[];
  /** How many to show. */
  readonly most: number;
  /** How many more there were. */
  readonly omitted?: number;
  /** The names of objects, by `keyOf`. */
  readonly names?: ReadonlyMap<string, string | undefined>;
}

const ICONS: Readonly<Record<Change['kind'], LucideIcon>> = {
  made: Plus,
  set: Pencil,
  moved: MoveRight,
  deleted: Trash2,
  linked: Link2,
  unlinked: Unlink2,
};

export function ChangeList({ changes, most, omitted = 0, names }: Props): ReactNode {
  const shown = changes.slice(0, most);
  const rest = changes.length - shown.length + omitted;
  return (
    <ul className="change-list">
      {shown.map((change, n) => {
        const Icon = ICONS[change.kind];
        return (
          <li key={n} data-kind={change.kind}>
            <Icon aria-hidden />
            {describeChange(change, (subject) => names?.get(keyOf(subject)))}
          </li>
        );
      })}
      {rest > 0 && <li className="change-list-rest">{counted(rest, shown.length > 0 ? 'more change' : 'change')}</li>}
    </ul>
  );
}
