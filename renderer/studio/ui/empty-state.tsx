import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import './empty-state.css';

interface EmptyStateProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly hint?: string;
  readonly role?: 'alert';
  readonly children?: ReactNode;
}

/** Fills a panel that has nothing else to show. */
export function EmptyState({ icon: Icon, title, hint, role, children }: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state" role={role}>
      <Icon size={20} strokeWidth={1.5} aria-hidden />
      <p className="empty-state-title">{title}</p>
      {hint && <p className="empty-state-hint">{hint}</p>}
      {children}
    </div>
  );
}
