import { useEffect, useState } from 'react';
import {
  type Hit,
  hitsIn,
  type Matches,
  matchTexts,
  patternOf,
  type Query,
  type SearchScope,
  textsIn,
} from '#shared/analysis/search.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { useSession } from '../../core/project/session.ts';
import { useSideTexts } from '../../core/project/side-texts.ts';
import { messageOf } from '../../ui/message-of.ts';
import { type LineHit, linesOf } from './line-hits.tsx';

const TYPING_PAUSE = 80;
const REGEX_SECONDS = 3;

export interface Found {
  /** What the hits belong to. */
  readonly compiled: CompiledProject;
  readonly query: Query;
  readonly scope: SearchScope;
  readonly hits: readonly (Hit | LineHit)[];
  readonly fault?: string;
}

/** A regular expression runs in a worker, which can be ended. */
function matchApart(texts: ReadonlySet<string>, query: Query, signal: AbortSignal): Promise<Matches> {
  patternOf(query);
  const worker = new Worker(new URL('./match-worker.ts', import.meta.url), { type: 'module' });
  let timer: number | undefined;
  return new Promise<Matches>((resolve, reject) => {
    const giveUp = (): void =>
      reject(new Error(`The expression was stopped after ${REGEX_SECONDS} seconds, the limit. Make it simpler.`));
    worker.onmessage = ({ data }: MessageEvent<Matches | 'started'>) => {
      if (data === 'started') timer = window.setTimeout(giveUp, REGEX_SECONDS * 1000);
      else resolve(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`The search failed. ${event.message ?? ''}`));
    };
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.postMessage({ texts, query });
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}

/** The last search that has ended, which may be for an earlier project or query. */
export function useHits(compiled: CompiledProject, query: Query, scope: SearchScope): Found | undefined {
  const session = useSession();
  const files = useSideTexts((texts) => texts.files);
  const [found, setFound] = useState<Found>();
  useEffect(() => {
    if (query.text === '') return setFound(undefined);
    const controller = new AbortController();
    const search = async (): Promise<void> => {
      try {
        const texts = textsIn(compiled, scope);
        const lines = scope.kind === 'project' && files.length > 0 ? linesOf(session, compiled) : [];
        for (const { text } of lines) texts.add(text);
        const matches = query.isRegex ? await matchApart(texts, query, controller.signal) : matchTexts(texts, query);
        const inFiles = lines
          .map((line) => ({ ...line, spans: matches.get(line.text) ?? [] }))
          .filter(({ spans }) => spans.length > 0);
        if (!controller.signal.aborted)
          setFound({ compiled, query, scope, hits: [...hitsIn(compiled, scope, matches), ...inFiles] });
      } catch (error) {
        if (!controller.signal.aborted) setFound({ compiled, query, scope, hits: [], fault: messageOf(error) });
      }
    };
    const timer = setTimeout(search, TYPING_PAUSE);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [compiled, query, scope, files, session]);
  return found;
}
