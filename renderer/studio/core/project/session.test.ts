import { expect, onTestFinished, test, vi } from 'vitest';
import { newProject } from '#shared/edit/pages/containers.ts';
import { startSession } from './current-session.ts';
import { definePart, defineStore } from './session.ts';
import { transact } from './transactions.ts';

const open = () => startSession(newProject(), { name: 'Untitled' });

test('each project has its own parts, and the mode carries over', () => {
  const [listOf, useCount] = [definePart(() => []), defineStore(() => ({ count: 0 }))];
  const first = open();
  listOf(first).push(1);
  useCount.of(first).setState({ count: 1 });
  first.setState({ mode: 'split' });
  const second = open();
  expect([listOf(first), listOf(second), useCount.of(second).getState().count]).toEqual([[1], [], 0]);
  expect(second.state.mode).toBe('split');
});

test('all that a session owns ends with it, the latest first, and nothing begins afterwards', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [session, log] = [open(), []];
  session.own(() => log.push('first'));
  session.own(() => log.push('second'));
  session.subscribe(() => log.push('told'));
  session.after(10, () => log.push('late'));
  session.repeat(10, async () => log.push('round'));
  open();
  session.setState({ mode: 'run' });
  session.after(10, () => log.push('later'));
  await vi.advanceTimersByTimeAsync(100);
  expect([log, vi.getTimerCount(), session.signal.aborted]).toEqual([['round', 'second', 'first'], 0, true]);
});

test('an edit that comes after its project has closed is not made', async () => {
  const session = open();
  open();
  expect(await transact(session, 'Late', () => ({ project: newProject() }))).toBe(false);
});
