import { use, useEffect } from 'react';
import { beginCompiling } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Session } from '../../../core/project/session.ts';
import { useSession } from '../../../core/project/session.ts';
import { setLens } from '../../board/lenses.ts';
import { GridContext } from '../../property-model/control-props.ts';
import type { Field } from '../../property-model/field.ts';
import type { Grid } from '../../property-model/grid.ts';
import { testLens } from './test-values.ts';

const LENS = 'strip';

function draftsOf(
  session: Session,
  { subjects: [subject], ids }: Grid,
  field: Field,
  text: string,
): readonly SceneNode[] {
  if (!subject) return [];
  const compiled = beginCompiling(field.write(subject.compiled.project, ids, text).project, subject.compiled);
  const container = compiled.scope.structure.containers.find(
    ({ head }) => head.row.id === subject.container.head.row.id,
  );
  return container ? sceneOf(compiled, container, session.state.entered).children : [];
}

/** Shows on the canvas the test value, and the text that a drag would give a field. Neither enters the document. */
export function usePreview(tested: number | undefined, field: Field | undefined, text: string | undefined): void {
  const session = useSession();
  const grid = use(GridContext);
  useEffect(() => {
    const drafts = field && text !== undefined ? draftsOf(session, grid, field, text) : [];
    if (tested === undefined && drafts.length === 0) return;
    setLens(session, LENS, testLens(grid.ids, tested, drafts));
    return () => setLens(session, LENS, undefined);
  }, [grid, tested, field, text, session]);
}
