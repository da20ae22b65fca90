import { MousePointerClick } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ElementSpecifier } from '../../../src/specifiers/syntax.js';
import type { ClassView } from '../../../src/values/dictionary-view.js';
import { heading } from '../../model/wording.js';
import { EmptyState } from '../../parts/empty-state.js';
import { SpecifierPanel } from '../specifier/specifier-panel.js';

interface Props {
  readonly kind: ClassView;
  readonly specifier: ElementSpecifier;
  readonly hasRows: boolean;
}

export function NoSelection({ kind, specifier, hasRows }: Props): ReactNode {
  return (
    <div className="inspector inspector-idle">
      {hasRows ? (
        <EmptyState icon={MousePointerClick} title={`No ${kind.name} selected`}>
          Select a row to see its properties and elements.
        </EmptyState>
      ) : (
        <div className="spacer" />
      )}
      {kind.description && (
        <p className="inspector-about">
          <b>{heading(kind.name)}.</b> {kind.description}
        </p>
      )}
      <SpecifierPanel specifier={specifier} />
    </div>
  );
}
