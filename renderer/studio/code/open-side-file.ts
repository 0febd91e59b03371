import { callHost } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';

/** Opens a script or screen test of the project's folder, with the caret on `line`, which counts from 1. */
export async function openSideFile(name: string, line?: number): Promise<void> {
  const { handle } = useStudio.getState().file;
  const { file } = handle === undefined ? {} : await callHost('readSideFile', { handle, name });
  if (!file) return notify('error', `There is no file ${name} in the project's folder.`);
  notify('info', `${file.name}:${line ?? 1}  ${file.text.split('\n')[(line ?? 1) - 1] ?? ''}`);
}
