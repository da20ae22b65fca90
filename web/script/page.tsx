import { Eye, History, Play, Square } from 'lucide-react';
import { useEffect, useState, useSyncExternalStore, type KeyboardEvent, type ReactNode } from 'react';
import { keepDraft, readDraft } from '../applescript/draft.js';
import { Button } from '../parts/button.js';
import { obey } from '../parts/keys.js';
import { lasting } from '../shell/lasting.js';
import { useSession } from '../shell/session.js';
import type { Editor } from './editor.js';
import { exampleFor } from './example.js';
import { LogPane } from './log-pane.js';
import { NoticeBanner } from './notice-banner.js';
import { QuestionDialog } from './question-dialog.js';
import { ResultPane } from './result-pane.js';
import { ScriptRunner, type Mode } from './script-runner.js';
import { useEditor } from './use-editor.js';
import './script.css';

const useRunner = lasting((session) => new ScriptRunner(session));
const MODIFIER = /Mac|iPad|iPhone/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

export default function ScriptPage(): ReactNode {
  const { dictionary, readOnly, connected } = useSession();
  const runner = useRunner();
  const state = useSyncExternalStore(runner.subscribe, runner.state);
  const { running, outcome, asking, notice } = state;
  const { mount, editor, isEmpty, warning } = useEditor();

  useEffect(() => {
    editor?.markRunFault(outcome?.kind === 'failed' && outcome.source === editor.source ? outcome.error : undefined);
  }, [editor, outcome]);

  const canStart = connected && !isEmpty && !running;
  const start = (mode: Mode): void => void (canStart && editor && runner.start(editor.source, mode));
  const onKeyDown = (event: KeyboardEvent): void =>
    obey(event, {
      'Command+Enter': () => start('run'),
      'Command+Shift+Enter': () => start('preview'),
      'Command+.': () => runner.stop(),
      // Some keyboards have the full stop under Shift.
      'Command+Shift+.': () => runner.stop(),
    });

  return (
    <div className="script" onKeyDown={onKeyDown}>
      <div className="toolbar">
        {/* These are not `disabled`, which would take the focus from the button that has just been pressed. */}
        <Button
          kind="primary"
          icon={Play}
          aria-disabled={!canStart}
          title={`${MODIFIER}Enter`}
          onClick={() => start('run')}
        >
          Run
        </Button>
        {!readOnly && (
          <Button
            icon={Eye}
            aria-disabled={!canStart}
            title={`Show what it would change (Shift+${MODIFIER}Enter)`}
            onClick={() => start('preview')}
          >
            Preview
          </Button>
        )}
        <Button icon={Square} aria-disabled={!running} title={`${MODIFIER}.`} onClick={() => runner.stop()}>
          Stop
        </Button>
        <span className="spacer" />
        {readOnly && <span className="muted">With this token, a script can only read.</span>}
        {editor && isEmpty && (
          <Button kind="quiet" onClick={() => editor.replace(exampleFor(dictionary))}>
            Insert an example
          </Button>
        )}
        {editor && <EarlierDraft editor={editor} />}
      </div>
      <div className="script-source">
        <div className="script-editor" ref={mount} />
        {isEmpty && (
          <p className="script-hint">
            Write AppleScript here. Ctrl+Space completes a term, and {MODIFIER}Enter runs the script.
          </p>
        )}
        <div role="status">{warning && <p className="script-warning">{warning}</p>}</div>
      </div>
      <div className="script-output">
        <ResultPane state={state} onReveal={(place) => editor?.reveal(place)} />
        <LogPane log={state.log} />
      </div>
      <NoticeBanner notice={notice} onDismiss={() => runner.dismissNotice()} />
      {asking && <QuestionDialog key={asking.id} asking={asking} onStop={() => runner.stop()} />}
    </div>
  );
}

/** Brings back what was in the editor before another page opened a script in it. */
function EarlierDraft({ editor }: { editor: Editor }): ReactNode {
  const { name } = useSession().dictionary;
  const [earlier, setEarlier] = useState(() => readDraft(name, 'earlier draft'));
  const restore = (): void => {
    editor.replace(earlier);
    keepDraft(name, '', 'earlier draft');
    setEarlier('');
  };
  return (
    earlier && (
      <Button kind="quiet" icon={History} onClick={restore}>
        Restore earlier draft
      </Button>
    )
  );
}
