import type { ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { useExplorer } from '../context.js';
import { DeleteDialog } from '../dialogs/delete-dialog.js';
import { DuplicateDialog } from '../dialogs/duplicate-dialog.js';
import { MakeDialog } from '../dialogs/make-dialog.js';
import { OpenDialog } from '../dialogs/open-dialog.js';
import { PickDialog } from '../dialogs/pick-dialog.js';
import { nameOf } from '../objects.js';
import { containerOf, type Place } from '../place.js';
import { select } from './selection.js';
import type { Opened } from './use-actions.js';

interface Props {
  readonly place: Place;
  readonly opened: Opened;
  readonly onClose: () => void;
}

export function ActionDialog({ place, opened, onClose }: Props): ReactNode {
  const { source, act, change } = useExplorer();
  const finish = (selected: readonly Reference[]): void => {
    onClose();
    select(place, selected);
  };
  const arrived = (verb: string) => (object: Reference) => {
    finish([object]);
    act(async () => `${verb} “${await nameOf(source, object)}”.`);
  };
  const add = async (object: Reference): Promise<void> => {
    await change('add', { target: object, to: containerOf(place) });
    arrived('Added')(object);
  };

  switch (opened.dialog) {
    case 'make':
      return (
        <MakeDialog kind={place.kind} container={place.trail.at(-1)} onMade={arrived('Made')} onCancel={onClose} />
      );
    case 'duplicate':
      return <DuplicateDialog {...opened} onMade={arrived('Made')} onCancel={onClose} />;
    case 'open':
      return <OpenDialog onOpened={arrived('Opened')} onCancel={onClose} />;
    case 'delete':
      return <DeleteDialog selection={opened.selection} onDeleted={() => finish([])} onCancel={onClose} />;
    case 'add':
      return (
        <PickDialog
          title={`Add an existing ${place.kind.name}`}
          classes={[place.kind.name]}
          onPick={(picked) => add(picked as Reference)}
          onCancel={onClose}
        />
      );
  }
}
