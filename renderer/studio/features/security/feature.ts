import { Grid3x3, ShieldCheck } from 'lucide-react';
import { type EditorDocument, openDocument } from '../../core/workbench/documents.ts';
import type { Feature } from '../../core/workbench/feature.ts';
import { openAccessMatrix, openSecurityPage } from './documents.ts';
import { MatrixView } from './matrix-view.tsx';
import { SecurityPage } from './security-page.tsx';
import { followRules, followUsers } from './view-as.ts';

const SECURITY: EditorDocument = { id: 'security', icon: ShieldCheck, title: () => 'Security', View: SecurityPage };
const MATRIX: EditorDocument = { id: 'access-matrix', icon: Grid3x3, title: () => 'Access matrix', View: MatrixView };

export const security: Feature = {
  start(session) {
    openSecurityPage.answer(session, (session) => openDocument(session, SECURITY));
    openAccessMatrix.answer(session, (session) => openDocument(session, MATRIX));
    followUsers(session);
    followRules(session);
  },
};
