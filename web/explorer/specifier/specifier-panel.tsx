import { useId, type ReactNode } from 'react';
import type { ElementSpecifier } from '../../../src/specifiers/syntax.js';
import type { Target } from '../../model/targets.js';
import { CopyButton } from '../../parts/copy-button.js';
import { useSession } from '../../shell/session.js';
import { useExplorer } from '../context.js';
import { asAppleScript } from './applescript.js';
import './specifier-panel.css';
import { ChainWriter } from './typescript.js';

export function SpecifierPanel({ specifier }: { specifier: Target | ElementSpecifier }): ReactNode {
  const { lexicon } = useExplorer();
  const { client } = useSession();
  return (
    <section className="specifier" aria-label="Specifier">
      <Form language="AppleScript" source={asAppleScript(lexicon, specifier)} />
      <Form language="JSON" source={JSON.stringify(specifier)} />
      <Form language="TypeScript" source={new ChainWriter(lexicon, client).write(specifier)} />
    </section>
  );
}

function Form({ language, source }: { language: string; source: string }): ReactNode {
  const id = useId();
  return (
    <div role="group" aria-labelledby={id}>
      <span id={id}>{language}</span>
      <code title={source}>{source}</code>
      <CopyButton text={source} label={`Copy as ${language}`} />
    </div>
  );
}
