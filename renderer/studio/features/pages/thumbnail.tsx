import { memo, type ReactElement, useCallback } from 'react';
import type { BegunProject } from '#shared/compile/begun-project.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { factsSoFar } from '#shared/compile/facts.ts';
import { isInitPage } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { SCREEN_COLOR } from '#shared/runtime/stage/paint-shown.ts';
import { useImages } from '../../core/project/images.ts';
import { ScenePicture } from '../../core/project/scene-picture.tsx';
import { startPageColor } from '../board/board.ts';

interface ThumbnailProps {
  readonly compiled: BegunProject;
  readonly container: Container;
}

export const Thumbnail = memo(function Thumbnail({ compiled, container }: ThumbnailProps): ReactElement {
  const scene = sceneOf(compiled, container);
  const textFiles = useImages((images) => images.textFiles);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a page keeps its scene until what it is made from changes
  const shown = useCallback(() => designView(scene, factsSoFar(compiled), '', textFiles), [scene, textFiles]);
  // A definition or Init is drawn for the ground that the project's pages have.
  const isScreen = container.kind === 'page' && !isInitPage(container);
  return (
    <span className="pages-thumbnail" style={{ background: isScreen ? undefined : startPageColor(compiled) }}>
      <ScenePicture shown={shown} width={52} height={32} backdrop={isScreen ? SCREEN_COLOR : undefined} />
    </span>
  );
});
