import { TriangleAlert } from 'lucide-react';
import { Component, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../commands/run.ts';
import { useStudio } from '../state/studio.ts';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';

interface FailureProps {
  readonly title: string;
  readonly cause: string;
  retry(): void;
}

export function Failure({ title, cause, retry }: FailureProps): ReactElement {
  return (
    <EmptyState role="alert" icon={TriangleAlert} title={title} hint={cause}>
      <Button onClick={retry}>Try again</Button>
    </EmptyState>
  );
}

interface BoundaryProps {
  readonly name: string;
  readonly children: ReactNode;
}

/** Keeps a crash within one panel. The panel tries again at the next edit, undo or selection. */
export class PanelBoundary extends Component<BoundaryProps, { cause?: string }> {
  override state: { cause?: string } = {};
  #stopFollowing: (() => void) | undefined;
  readonly #retry = (): void => {
    if (this.state.cause !== undefined) this.setState({ cause: undefined });
  };

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: messageOf(error) };
  }

  override componentDidMount(): void {
    this.#stopFollowing = useStudio.subscribe(this.#retry);
  }

  override componentWillUnmount(): void {
    this.#stopFollowing?.();
  }

  override render(): ReactNode {
    const { cause } = this.state;
    if (cause === undefined) return this.props.children;
    const title = `${this.props.name} stopped working. You can still undo and save.`;
    return <Failure title={title} cause={cause} retry={this.#retry} />;
  }
}
