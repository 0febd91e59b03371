import { use, useEffect } from 'react';
import { compileProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { setLens } from '../../canvas/lenses.ts';
import { useStudio } from '../../state/studio.ts';
import { GridContext } from '../control-props.ts';
import type { Field } from '../field.ts';
import type { Grid } from '../grid.ts';
import { testLens } from './test-values.ts';

const LENS = 'strip';

function draftsOf({ subjects: [subject], ids }: Grid, field: Field, text: string): readonly SceneNode[] {
  if (!subject) return [];
  const compiled = compileProject(field.write(subject.compiled.project, ids, text).project, subject.compiled);
  const container = compiled.scope.structure.containers.find(
    ({ head }) => head.row.id === subject.container.head.row.id,
  );
  return container ? sceneOf(compiled, container, useStudio.getState().entered).children : [];
}

/** Shows on the canvas the test value, and the text that a drag would give a field. Neither enters the document. */
export function usePreview(tested: number | undefined, field: Field | undefined, text: string | undefined): void {
  const grid = use(GridContext);
  useEffect(() => {
    const drafts = field && text !== undefined ? draftsOf(grid, field, text) : [];
    if (tested === undefined && drafts.length === 0) return;
    setLens(LENS, testLens(grid.ids, tested, drafts));
    return () => setLens(LENS, undefined);
  }, [grid, tested, field, text]);
}
