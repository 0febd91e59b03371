import { Compass } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { type EditorDocument, openDocument } from '../../core/workbench/documents.ts';
import { WelcomePage } from './welcome-page.tsx';

export const WELCOME: EditorDocument = { id: 'welcome', icon: Compass, title: () => 'Welcome', View: WelcomePage };

export const SHOW_WELCOME: Command = {
  id: 'help.welcome',
  label: 'Welcome',
  icon: Compass,
  run: (session) => openDocument(session, WELCOME),
};
