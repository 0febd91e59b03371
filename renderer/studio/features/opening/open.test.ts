import { expect, test, vi } from 'vitest';
import { setCells } from '#shared/edit/core/objects.ts';
import { idOf, project } from '#shared/testing/projects.ts';
import { ask } from '../../core/host/messages.ts';
import { draftChanged, draftsOf, guardsOf } from '../../core/project/drafts.ts';
import { session, showProject } from '../../core/project/testing/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { commitTyping } from '../../ui/focus.ts';
import { openProject } from './open.ts';
import { readProject } from './read-project.ts';

vi.mock('./read-project.ts');
vi.mock('../../ui/focus.ts');
vi.mock('../../core/host/messages.ts', async (original) => ({ ...(await original<object>()), ask: vi.fn() }));

let isRecording = false;

/** The user cancels every question. */
function openWhile(work) {
  vi.resetAllMocks();
  isRecording = false;
  showProject(project('#Page=first'), { name: 'first' });
  guardsOf(session).add({ hasWork: () => isRecording, settle: async () => !isRecording });
  vi.mocked(readProject).mockImplementation(async () => {
    work();
    return { project: project('#Page=second'), name: 'second', notices: [], remarks: [] } as never;
  });
  return openProject(session, { path: 'second.pw' });
}

const edit = () =>
  transact(session, 'Edit', (before) => setCells(before, new Map([[idOf(before, '#Page=first'), { Text: 'a' }]])));

test('another project takes the place of one that was left alone', async () => {
  expect((await openWhile(() => {})).state.file.name).toBe('second');
  expect(ask).not.toHaveBeenCalled();
});

test.each([
  ['an edit', edit],
  ['a value that is still being typed', () => vi.mocked(commitTyping).mockImplementation(edit)],
  [
    'the text of a script',
    () => {
      draftsOf(session).set('a.js', { isUnsaved: () => true, unsavedText: () => undefined, settle: async () => false });
      draftChanged(session);
    },
  ],
  ['a recording', () => (isRecording = true)],
])('%s from while another project was opening is not given up unasked', async (_, work) => {
  expect(await openWhile(work)).toBeUndefined();
  expect(session.isDisposed).toBe(false);
});
