import type { TestOutcome } from '#shared/host/test-api.ts';
import { newTestFile, outlineOf, withTest } from '#shared/recording/test-text.ts';
import { callHost } from '../../core/host/host.ts';
import type { Session } from '../../core/project/session.ts';
import { noteWritten, readSideTexts, withSideEdits } from '../../core/project/side-texts.ts';
import { messageOf } from '../../ui/message-of.ts';
import { runOnHost } from './run-on-host.ts';
import { listTests, noteResult } from './test-list.ts';

/** Adds a test to a file, which may be new, and runs it from there. Throws when nothing was saved. */
export async function saveTest(
  session: Session,
  handle: string,
  name: string,
  item: string,
): Promise<TestOutcome | undefined> {
  const { file: old } = await callHost('readSideFile', { handle, name });
  const { file: opened, history } = session.state;
  let text = newTestFile('../'.repeat(name.split('/').length - 1) + opened.name, item);
  if (old && old.text.trim() !== '') {
    if (!(await listTests(session)).some(({ file }) => file === old.name))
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
  text = withSideEdits(session, stored);
  noteWritten(session, stored, text);
  await readSideTexts(session);

  const index = outlineOf(text).tests.length - 1;
  const listed = (await listTests(session)).find((test) => test.file === (old?.name ?? name) && test.index === index);
  for await (const result of runOnHost(session, [{ name, text, tests: [index] }])) {
    if (listed) noteResult(session, listed.id, { ...result, fileText: text, project: history.project });
    return result;
  }
  return undefined;
}
