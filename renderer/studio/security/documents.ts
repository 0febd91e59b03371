import { Grid3x3, ShieldCheck } from 'lucide-react';
import { openDocument } from '../documents/documents.ts';
import { MatrixView } from './matrix-view.tsx';
import { SecurityPage } from './security-page.tsx';

export function openSecurityPage(): void {
  openDocument({ id: 'security', icon: ShieldCheck, title: () => 'Security', View: SecurityPage });
}

export function openAccessMatrix(): void {
  openDocument({ id: 'access-matrix', icon: Grid3x3, title: () => 'Access matrix', View: MatrixView });
}
