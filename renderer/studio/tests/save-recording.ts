import type { TestOutcome } from '#shared/host/test-api.ts';
import { newTestFile, outlineOf, withTest } from '#shared/recording/test-text.ts';
import { noteWritten, readSideTexts, withSideEdits } from '../code/side-texts.ts';
import { messageOf } from '../commands/run.ts';
import { callHost } from '../state/host.ts';
import { useStudio } from '../state/studio.ts';
import { runOnHost } from './run-on-host.ts';
import { listTests, noteResult } from './test-list.ts';

/** Adds a test to a file, which may be new, and runs it from there. Throws when nothing was saved. */
export async function saveTest(handle: string, name: string, item: string): Promise<TestOutcome | undefined> {
  const { file: old } = await callHost('readSideFile', { handle, name });
  const { file: opened, history } = useStudio.getState();
  let text = newTestFile('../'.repeat(name.split('/').length - 1) + opened.name, item);
  if (old && old.text.trim() !== '') {
    if (!(await listTests()).some(({ file }) => file === old.name))
      throw new Error(`${name} tests another project. Choose another file.`);
    try {
      text = withTest(old.text, item);
    } catch (error) {
      throw new Error(`${name} cannot take the test. ${messageOf(error)}`);
    }
  }
  const written = await callHost('writeSideFile', { handle, name, text, stamp: old?.stamp });
  if (written.outcome !== 'saved') throw new Error(`${name} has just been changed by another program. Save again.`);
  const stored = { name: old?.name ?? name, text, stamp: written.stamp };
  text = withSideEdits(stored);
  noteWritten(stored, text);
  await readSideTexts();

  const index = outlineOf(text).tests.length - 1;
  const listed = (await listTests()).find((test) => test.file === (old?.name ?? name) && test.index === index);
  for await (const result of runOnHost([{ name, text, tests: [index] }])) {
    if (listed) noteResult(listed.id, { ...result, fileText: text, project: history.project });
    return result;
  }
  return undefined;
}
