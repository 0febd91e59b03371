import { Component, Fragment, type ReactElement, type ReactNode } from 'react';
import { type Session, useSession } from '../core/project/session.ts';
import { Failure } from '../ui/failure.tsx';
import { messageOf } from '../ui/message-of.ts';

interface BoundaryProps {
  readonly name: string;
  readonly children: ReactNode;
}

const keys = new WeakMap<Session, string>();

/** Mounts its children anew for each project, so that no component keeps anything of the last one. */
export function PerSession({ children }: { readonly children: ReactNode }): ReactElement {
  const session = useSession();
  if (!keys.has(session)) keys.set(session, crypto.randomUUID());
  return <Fragment key={keys.get(session)}>{children}</Fragment>;
}

/** Keeps a crash within one panel, which lasts as long as its project. */
export function PanelBoundary(props: BoundaryProps): ReactElement {
  return (
    <PerSession>
      <CrashBoundary {...props} />
    </PerSession>
  );
}

/** What has crashed tries again at the next edit, undo or selection. */
export function CrashBoundary(props: BoundaryProps): ReactElement {
  return <Boundary {...props} subscribe={useSession().subscribe} />;
}

type Subscribing = BoundaryProps & { subscribe(listener: () => void): () => void };

class Boundary extends Component<Subscribing, { cause?: string }> {
  override state: { cause?: string } = {};
  #stopFollowing: (() => void) | undefined;

  readonly #retry = (): void => {
    if (this.state.cause !== undefined) this.setState({ cause: undefined });
  };

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: messageOf(error) };
  }

  override componentDidMount(): void {
    this.#stopFollowing = this.props.subscribe(this.#retry);
  }

  override componentDidUpdate({ subscribe }: Subscribing): void {
    if (subscribe === this.props.subscribe) return;
    this.#stopFollowing?.();
    this.#stopFollowing = this.props.subscribe(this.#retry);
    this.#retry();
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
