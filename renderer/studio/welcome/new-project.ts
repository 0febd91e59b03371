import type { Size } from '#shared/paint/geometry.ts';
import type { Command } from '../commands/command.ts';
import { inTurn } from '../files/in-turn.ts';
import { startNewProject } from '../files/open.ts';

export function describeSize({ width, height }: Size): string {
  return `${width} × ${height}`;
}

export function newProjectCommand(size: Size, label = describeSize(size)): Command {
  return { id: `file.new:${size.width}x${size.height}`, label, run: () => inTurn(() => startNewProject(size)) };
}
