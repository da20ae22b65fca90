import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../src/values/errors.js';
import { Button } from '../parts/button.js';
import { EmptyState } from '../parts/empty-state.js';

interface State {
  readonly failure?: string;
}

/** Keeps the shell standing when a page fails, as it does if its code is asked for while the server is away. */
export class PageBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    const reload = <Button onClick={() => location.reload()}>Reload</Button>;
    return (
      <EmptyState icon={TriangleAlert} title="This page could not be shown" action={reload}>
        {this.state.failure}
      </EmptyState>
    );
  }
}
