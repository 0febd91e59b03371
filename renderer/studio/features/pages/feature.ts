import type { Feature } from '../../core/workbench/feature.ts';
import { PagesActions, PagesPanel } from './pages-panel.tsx';

export const pages: Feature = {
  panels: [{ id: 'pages', title: 'Pages', place: 'upper-left', View: PagesPanel, Actions: PagesActions }],
};
