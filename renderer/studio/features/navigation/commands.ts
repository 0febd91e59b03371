import { Network } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { openDocument } from '../../core/workbench/documents.ts';
import { MapView } from './map-view.tsx';

export const NAVIGATION_COMMANDS: readonly Command[] = [
  {
    id: 'navigation.map',
    label: 'Navigation map',
    icon: Network,
    run: (session) =>
      openDocument(session, { id: 'navigation', icon: Network, title: () => 'Navigation', View: MapView }),
  },
];
