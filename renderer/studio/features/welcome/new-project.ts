import type { Size } from '#shared/paint/geometry.ts';
import type { Command } from '../../core/commands/command.ts';
import { inTurn } from '../../core/project/file-tasks.ts';
import { startNewProject } from '../opening/open.ts';
import { describeSize } from './panel-size.ts';

export function newProjectCommand(size: Size, label = describeSize(size)): Command {
  return {
    id: `file.new:${size.width}x${size.height}`,
    label,
    run: () => inTurn((session) => startNewProject(session, size)),
  };
}
