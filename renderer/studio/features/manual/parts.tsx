import type { MouseEvent, ReactElement, ReactNode } from 'react';
import { goTo, type Visit } from './reading.ts';
import { splitAtWords } from './search.ts';

export function Link({ to, children }: { readonly to: Visit; readonly children: ReactNode }): ReactElement {
  // The browser would leave the studio, or open a second one.
  const follow = (event: MouseEvent): void => {
    event.preventDefault();
    if (event.button <= 1) goTo(to);
  };
  return (
    <a href={`#${to.path}`} draggable={false} onClick={follow} onAuxClick={follow}>
      {children}
    </a>
  );
}

export function Marked({ text, words }: { readonly text: string; readonly words: readonly string[] }): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: the pieces have nothing but their order
  return splitAtWords(text, words).map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece));
}
