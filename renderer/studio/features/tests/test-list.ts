import type { TestOutcome } from '#shared/host/test-api.ts';
import type { Project } from '#shared/project/document.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';
import { withSideEdits } from '../../core/project/side-texts.ts';
import { messageOf } from '../../ui/message-of.ts';
import { runOnHost } from './run-on-host.ts';

export interface ListedTest {
  /** Stays while other tests are added to its file. */
  readonly id: string;
  readonly file: string;
  readonly fileText: string;
  readonly index: number;
  readonly name: string;
  readonly line: number;
}

export interface Result extends TestOutcome {
  /** What was run. With another text or document, the result may no longer hold. */
  readonly fileText: string;
  readonly project: Project;
}

interface TestList {
  /** Nothing until the folder was read. */
  readonly tests: readonly ListedTest[] | undefined;
  readonly results: ReadonlyMap<string, Result>;
  /** `waiting` are the ids still to come, the one that is running first. */
  readonly run: { readonly total: number; readonly waiting: readonly string[]; stop(): void } | undefined;
}

export const useTests = defineStore<TestList>(() => ({ tests: undefined, results: new Map(), run: undefined }));

async function testsOfFile(session: Session, handle: string, file: string): Promise<ListedTest[]> {
  const { outlineOf } = await import('#shared/recording/test-text.ts');
  const { testsProject } = await import('#shared/side-files/index.ts');
  const fileText = withSideEdits(
    session,
    (await callHost('readSideFile', { handle, name: file })).file ?? { name: file, text: '' },
  );
  if (!testsProject({ name: file, text: fileText }, session.state.file)) return [];
  const { tests } = outlineOf(fileText);
  const seen = new Map<string, number>();
  return (tests.length > 0 ? tests : [{ name: 'No test can be read', line: 1 }]).map((test, index) => {
    seen.set(test.name, (seen.get(test.name) ?? 0) + 1);
    return { ...test, id: JSON.stringify([file, test.name, seen.get(test.name)]), file, fileText, index };
  });
}

/** Reads the folder's test files again. */
export async function listTests(session: Session): Promise<readonly ListedTest[]> {
  const { handle } = session.state.file;
  const tests: ListedTest[] = [];
  const report = (error: unknown): never[] => {
    if (!session.isDisposed) notify('error', messageOf(error));
    return [];
  };
  if (handle !== undefined) {
    const names = await callHost('sideFiles', { handle }).then(({ names }) => names, report);
    for (const name of names.filter((one) => sideFileKind(one) === 'test'))
      tests.push(...(await testsOfFile(session, handle, name).catch(report)));
  }
  if (session.isDisposed || handle !== session.state.file.handle) return [];
  useTests.of(session).setState({ tests });
  return tests;
}

export function noteResult(session: Session, id: string, result: Result): void {
  useTests.of(session).setState(({ results }) => ({ results: new Map(results).set(id, result) }));
}

export function hasFailed(session: Session, { id }: ListedTest): boolean {
  return useTests.of(session).getState().results.get(id)?.fault !== undefined;
}

export async function runTests(session: Session, wants: (test: ListedTest) => boolean): Promise<void> {
  if (useTests.of(session).getState().run) return;
  const end = new AbortController();
  const release = session.own(() => end.abort());
  const show = (total: number, waiting: readonly ListedTest[]): void =>
    useTests.of(session).setState({ run: { total, waiting: waiting.map(({ id }) => id), stop: () => end.abort() } });
  show(0, []);
  try {
    const tests = (await listTests(session)).filter(wants);
    if (tests.length === 0) return;
    const files = tests
      .filter(({ file }, index) => file !== tests[index - 1]?.file)
      .map(({ file, fileText }) => ({
        name: file,
        text: fileText,
        tests: tests.filter((test) => test.file === file).map(({ index }) => index),
      }));
    const { project } = session.state.history;
    const waiting = [...tests];
    show(tests.length, waiting);
    for await (const outcome of runOnHost(session, files, end.signal)) {
      const test = waiting.shift();
      if (test) noteResult(session, test.id, { ...outcome, fileText: test.fileText, project });
      show(tests.length, waiting);
    }
  } catch (error) {
    if (!session.isDisposed) notify('error', `The tests could not run. ${messageOf(error)}`);
  } finally {
    release();
    useTests.of(session).setState({ run: undefined });
  }
}
