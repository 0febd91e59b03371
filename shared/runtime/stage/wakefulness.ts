import type { SceneNode } from '../../compile/scene.ts';
import type { Surroundings } from './appearance.ts';

const ONLY_LOOK: readonly string[] = ['flash', 'color', 'backcolor'];

/** What an object does by itself, or together with others, must not depend on how far its list is scrolled. */
export function mustStayAwake({ type, props }: SceneNode): boolean {
  const { initAction, exitAction, belowLimit = [], aboveLimit = [] } = props;
  return Boolean(
    initAction?.length ||
      exitAction?.length ||
      [...belowLimit, ...aboveLimit].flat().some(({ kind }) => !ONLY_LOOK.includes(kind)) ||
      props.statusTrigger ||
      props.consistencyGroup ||
      props.radioGroup ||
      type.follow ||
      type.passwordRules,
  );
}

/** For an object that follows no variable. It would not hear of a change, so it must not show a value. */
export function withoutValues(stage: Surroundings): Surroundings {
  const { compiled, language, textFiles } = stage;
  return { compiled, language, textFiles, isShown: (page) => stage.isShown?.(page) ?? false, read: () => undefined };
}
