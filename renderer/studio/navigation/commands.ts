import { Network } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { openDocument } from '../documents/documents.ts';
import { MapView } from './map-view.tsx';

export const NAVIGATION_COMMANDS: readonly Command[] = [
  {
    id: 'navigation.map',
    label: 'Navigation map',
    icon: Network,
    run: () => openDocument({ id: 'navigation', icon: Network, title: () => 'Navigation', View: MapView }),
  },
];
