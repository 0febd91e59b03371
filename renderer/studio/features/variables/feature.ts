import { Variable } from 'lucide-react';
import { type EditorDocument, openDocument } from '../../core/workbench/documents.ts';
import type { Feature } from '../../core/workbench/feature.ts';
import { showVariable } from '../../core/workbench/requests.ts';
import { selectVariable } from './editor-state.ts';
import { VariablesEditor } from './variables-editor.tsx';

const EDITOR: EditorDocument = { id: 'variables', icon: Variable, title: () => 'All variables', View: VariablesEditor };

export const variables: Feature = {
  start(session) {
    showVariable.answer(session, (session, name) => {
      if (name !== undefined) selectVariable(session, name);
      openDocument(session, EDITOR);
    });
  },
};
