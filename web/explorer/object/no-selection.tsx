import { MousePointerClick } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ElementSpecifier } from '../../../src/specifiers/syntax.js';
import type { ClassView } from '../../../src/values/dictionary-view.js';
import { heading } from '../../model/wording.js';
import { EmptyState } from '../../parts/empty-state.js';
import { SpecifierPanel } from '../specifier/specifier-panel.js';

export function NoSelection({ kind, specifier }: { kind: ClassView; specifier: ElementSpecifier }): ReactNode {
  return (
    <div className="inspector inspector-idle">
      <EmptyState icon={MousePointerClick} title={`No ${kind.name} selected`}>
        Select a row to see its properties and elements.
      </EmptyState>
      {kind.description && (
        <p className="inspector-about">
          <b>{heading(kind.name)}.</b> {kind.description}
        </p>
      )}
      <SpecifierPanel specifier={specifier} />
    </div>
  );
}
