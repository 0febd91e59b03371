import { FileCode, FlaskConical } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Span } from '#shared/analysis/cell-changes.ts';
import type { Target } from '#shared/analysis/targets.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { lineAt } from '#shared/side-files/mention.ts';
import type { Session } from '../../core/project/session.ts';
import { ownSideTexts, useSideTexts } from '../../core/project/side-texts.ts';
import { MarkedText } from './cell-parts.tsx';
import type { Heading } from './grouped-list.tsx';

/** A line of a script or a screen test. */
export interface LineHit {
  readonly file: string;
  /** It counts from 1. */
  readonly line: number;
  readonly text: string;
  readonly spans: readonly Span[];
}

export function linesOf(session: Session, compiled: CompiledProject): Omit<LineHit, 'spans'>[] {
  return ownSideTexts(session, compiled).flatMap(({ name, text }) =>
    text.split('\n').map((own, index) => ({ file: name, line: index + 1, text: own })),
  );
}

export function linesNaming(
  session: Session,
  compiled: CompiledProject,
  target: Target,
  texts = useSideTexts.of(session).getState(),
): LineHit[] {
  const { tools } = texts;
  return ownSideTexts(session, compiled, texts).flatMap((file) =>
    (tools?.readingOf(compiled, file).mentions ?? [])
      .filter((mention) => tools?.renamedIn(mention, target, '') !== undefined)
      .map(({ start, end }) => {
        const [line, from] = [lineAt(file.text, start), file.text.lastIndexOf('\n', start) + 1];
        const text = file.text.slice(from).split('\n', 1)[0] ?? '';
        return { file: file.name, line, text, spans: [{ start: start - from, end: end - from, text: '' }] };
      }),
  );
}

export function fileHeading({ file }: LineHit): Heading {
  return { key: `file ${file}`, title: file, icon: sideFileKind(file) === 'test' ? FlaskConical : FileCode };
}

export function LineRow({ hit, showsNew = false }: { hit: LineHit; showsNew?: boolean }): ReactElement {
  return (
    <>
      <span className="usages-object truncated">Line {hit.line}</span>
      <MarkedText text={hit.text} spans={hit.spans} showsNew={showsNew} />
    </>
  );
}
