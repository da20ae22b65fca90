import { File } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { asList, isFile, type Reference } from '../../../src/values/value.js';
import { Button } from '../../parts/button.js';
import { useExplorer } from '../context.js';
import { useLive } from '../live/use-live.js';
import type { Source } from '../objects.js';
import { CommandDialog } from './command-dialog.js';
import { FileField } from './file-field.js';

interface Props {
  readonly onOpened: (document: Reference) => void;
  readonly onCancel: () => void;
}

export function OpenDialog({ onOpened, onCancel }: Props): ReactNode {
  const { change } = useExplorer();
  const { answer: recent = [] } = useLive(recentFiles, null);
  const [file, setFile] = useState('');
  const [refusal, setRefusal] = useState<unknown>();
  const open = async ($file: string): Promise<void> => onOpened(await change<Reference>('open', { target: { $file } }));

  return (
    <CommandDialog
      title="Open a document"
      verb="Open"
      ready={file !== ''}
      perform={() => open(file)}
      onRefusal={setRefusal}
      onCancel={onCancel}
    >
      <FileField file={file} refusal={refusal} onChange={setFile} />
      {recent.length > 0 && (
        <div className="field" role="group" aria-label="Recent">
          <span>Recent</span>
          <div className="recent-files">
            {recent.map((each) => (
              <Button key={each} kind="quiet" icon={File} onClick={() => void open(each).catch(setRefusal)}>
                <span className="truncated">{each}</span>
              </Button>
            ))}
          </div>
        </div>
      )}
    </CommandDialog>
  );
}

async function recentFiles(source: Source): Promise<string[]> {
  const files = asList(await source.send('get', { target: { $property: 'recent documents' } }));
  return files.filter(isFile).map(({ $file }) => $file);
}
