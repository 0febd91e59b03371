import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStudio } from '../state/studio.ts';
import { closeDocument, type EditorDocument, openDocument } from './documents.ts';

export function DocumentTab({ document }: { readonly document: EditorDocument }): ReactElement {
  const title = useStudio(document.title);
  const isShown = useStudio(({ documentId }) => documentId === document.id);
  return (
    <div className="editor-tab" data-shown={isShown}>
      <button
        type="button"
        role="tab"
        aria-selected={isShown}
        tabIndex={isShown ? 0 : -1}
        onClick={() => openDocument(document)}
      >
        <document.icon size={13} strokeWidth={1.75} aria-hidden />
        <span className="truncated">{title}</span>
      </button>
      <button
        type="button"
        className="editor-tab-close"
        aria-label={`Close ${title}`}
        tabIndex={-1}
        onClick={() => closeDocument(document.id)}
      >
        <X size={12} aria-hidden />
      </button>
    </div>
  );
}
