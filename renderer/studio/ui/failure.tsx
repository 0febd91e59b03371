import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from './button.tsx';
import { EmptyState } from './empty-state.tsx';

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
