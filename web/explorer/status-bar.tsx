import { Redo2, TriangleAlert, Undo2, X } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { ErrorCode } from '../../src/values/errors.js';
import { Button, IconButton } from '../parts/button.js';
import { obey } from '../parts/keys.js';
import { useSession } from '../shell/session.js';
import { useCanChange, useExplorer, type Notice } from './context.js';

const NOTICE_MILLISECONDS = 8000;
/** Here the keys for undo are the browser's own. */
const TYPING = 'dialog *, textarea, input:not([type=checkbox])';

export function StatusBar({ notice }: { notice: Notice | undefined }): ReactNode {
  const { readOnly } = useSession();
  const { tell } = useExplorer();

  useEffect(() => {
    if (!notice || notice.failed) return undefined;
    const timer = setTimeout(tell, NOTICE_MILLISECONDS, undefined);
    return () => clearTimeout(timer);
  }, [notice, tell]);

  return (
    <div className="status-bar" data-failed={notice?.failed} hidden={readOnly && !notice}>
      {notice?.failed && <TriangleAlert aria-hidden />}
      <p role="status">{notice?.text}</p>
      {notice?.failed && <IconButton icon={X} label="Dismiss" onClick={() => tell(undefined)} />}
      {!readOnly && <History />}
    </div>
  );
}

function History(): ReactNode {
  const { act, change } = useExplorer();
  const canChange = useCanChange();
  const step = (method: string, done: string): void =>
    act(() =>
      change(method).then(
        () => done,
        (error: Error & { code?: number }) =>
          error.code === ErrorCode.nothingToUndo ? error.message : Promise.reject(error),
      ),
    );
  const undo = (): void => step('undo', 'Undid the latest step.');
  const redo = (): void => step('redo', 'Redid the step.');

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (!canChange || (event.target instanceof Element && event.target.matches(TYPING))) return;
    obey(event, { 'Command+Z': undo, 'Command+Shift+Z': redo });
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  return (
    <>
      <Button
        kind="quiet"
        icon={Undo2}
        disabled={!canChange}
        title="Undo the latest step, whoever took it"
        onClick={undo}
      >
        Undo
      </Button>
      <Button kind="quiet" icon={Redo2} disabled={!canChange} onClick={redo}>
        Redo
      </Button>
    </>
  );
}
