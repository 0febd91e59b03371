import { Copy } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { notify } from '../host/messages.ts';

export function CopyButton({ label, text }: { readonly label: string; readonly text: string }): ReactElement {
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => notify('info', `Copied ${text}`),
      () => notify('error', 'The browser keeps the clipboard from the studio. Select the text and copy it.'),
    );
  return <IconButton icon={Copy} label={label} onClick={copy} />;
}
