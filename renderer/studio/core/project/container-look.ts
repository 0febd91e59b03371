import {
  AppWindow,
  Component,
  House,
  List,
  type LucideIcon,
  Monitor,
  PanelTop,
  PictureInPicture2,
  Power,
} from 'lucide-react';
import { nameKey } from '#shared/base/name-key.ts';
import type { BegunProject } from '#shared/compile/begun-project.ts';
import { isInitPage, startPageOf } from '#shared/compile/screen.ts';
import { sharingOf } from '#shared/compile/sharing.ts';
import type { Container } from '#shared/compile/structure.ts';

/** `start` for a page, `$pump` for a definition. */
export function titleOf({ kind, name }: Container): string {
  return (kind === 'page' ? '' : '$') + (name || '(no name)');
}

export function roleOf(compiled: BegunProject, container: Container): { label: string; icon: LucideIcon } {
  if (container.kind === 'group') {
    const sharing = sharingOf(compiled.scope.structure);
    if (sharing.pagesOf(container).length > 0) return { label: 'Template', icon: PanelTop };
    if (sharing.withOpeners(container).length > 1) return { label: 'Faceplate', icon: PictureInPicture2 };
    return { label: 'Group', icon: Component };
  }
  if (container.kind === 'scrollist') return { label: 'Scroll list', icon: List };
  if (isInitPage(container)) return { label: 'Always active', icon: Power };
  if (container === startPageOf(compiled.scope.structure)) return { label: 'Start page', icon: House };
  if (compiled.pages.some(({ name, isWindow }) => isWindow && nameKey(name) === nameKey(container.name)))
    return { label: 'Window', icon: AppWindow };
  return { label: 'Page', icon: Monitor };
}
