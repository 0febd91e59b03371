import { BookOpen } from 'lucide-react';
import { lazy, type ReactElement, type ReactNode, Suspense } from 'react';
import type { Session } from '../../core/project/session.ts';
import { closeDocument, type EditorDocument, openDocument } from '../../core/workbench/documents.ts';
import { goTo, useReading, type Visit } from './reading.ts';

const ManualView = lazy(async () => ({ default: (await import('./manual-view.tsx')).ManualView }));

function Manual(): ReactElement {
  return (
    <Suspense>
      <ManualView document={MANUAL} />
    </Suspense>
  );
}

const MANUAL: EditorDocument = { id: 'manual', icon: BookOpen, title: () => 'Manual', View: Manual };

export function ManualBesideEditor(): ReactNode {
  return useReading(({ isBeside }) => isBeside) && <Manual />;
}

export function showManual(session: Session, place: string | Visit): void {
  goTo(typeof place === 'string' ? { path: place } : place);
  // A tab would end Run, and with it the operator's view of the screen.
  if (session.state.mode === 'run') {
    void closeDocument(session, MANUAL.id);
    useReading.setState({ isBeside: true });
  }
  if (!useReading.getState().isBeside) openDocument(session, MANUAL);
}
