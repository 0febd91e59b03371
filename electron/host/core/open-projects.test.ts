import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { folderWith } from '../testing/folders.ts';
import { PLANT } from '../testing/running-host.ts';
import { OpenProjects } from './open-projects.ts';
import { ReadAhead } from './read-ahead.ts';

describe('a file that was read ahead', () => {
  async function readAhead() {
    const folder = folderWith({ 'plant.pw': PLANT, 'other.pw': PLANT.replace('start', 'other') });
    const path = join(folder, 'plant.pw');
    const ahead = new ReadAhead(path);
    return { folder, path, file: await ahead.file, projects: new OpenProjects(ahead) };
  }

  test('is used once', async () => {
    const { path, file, projects } = await readAhead();
    expect((await projects.open(path)).project).toBe(file?.project);
    expect((await projects.open(path)).project).not.toBe(file?.project);
  });

  test('is read again if it has changed', async () => {
    const { path, projects } = await readAhead();
    writeFileSync(path, PLANT.replace('start', 'later'));
    expect(JSON.stringify((await projects.open(path)).project)).toContain('#Page=later');
  });

  test('reports its progress to an open that comes meanwhile, which can also cancel it', async () => {
    const { path } = await readAhead();
    const [ahead, onProgress] = [new ReadAhead(path), vi.fn()];
    const reading = ahead.file;
    expect((await new OpenProjects(ahead).open(path, { onProgress })).project).toBe((await reading)?.project);
    expect(onProgress).toHaveBeenLastCalledWith(1);

    const [cancelled, cancelling] = [new ReadAhead(path), new AbortController()];
    const both = [cancelled.file, new OpenProjects(cancelled).open(path, cancelling)];
    cancelling.abort();
    expect(await Promise.allSettled(both)).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }]);
  });

  test('does not stand in for another file', async () => {
    const { folder, projects } = await readAhead();
    expect(JSON.stringify((await projects.open(join(folder, 'other.pw'))).project)).toContain('#Page=other');
  });
});
