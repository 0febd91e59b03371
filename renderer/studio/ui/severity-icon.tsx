import { CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Severity } from '#shared/compile/problems.ts';

const LOOKS = {
  error: { Icon: CircleX, label: 'Error', color: 'var(--error)' },
  warning: { Icon: TriangleAlert, label: 'Warning', color: 'var(--warning)' },
  info: { Icon: Info, label: 'Note', color: 'var(--accent-text)' },
};

export function SeverityIcon({ severity }: { readonly severity: Severity }): ReactElement {
  const { Icon, label, color } = LOOKS[severity];
  return <Icon size={14} color={color} role="img" aria-label={label} />;
}
