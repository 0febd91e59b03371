import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openUsableProject } from '../../files/usable-project.ts';
import { folderWith } from '../testing/folders.ts';
import { PLANT } from '../testing/running-host.ts';
import { OpenProjects } from './open-projects.ts';

describe('a file that was read ahead', () => {
  async function readAhead() {
    const folder = folderWith({ 'plant.pw': PLANT, 'other.pw': PLANT.replace('start', 'other') });
    const path = join(folder, 'plant.pw');
    const file = await openUsableProject(path);
    return { folder, path, file, projects: new OpenProjects(file) };
  }

  test('is used once', async () => {
    const { path, file, projects } = await readAhead();
    expect((await projects.open(path)).project).toBe(file.project);
    expect((await projects.open(path)).project).not.toBe(file.project);
  });

  test('is read again if it has changed', async () => {
    const { path, projects } = await readAhead();
    writeFileSync(path, PLANT.replace('start', 'later'));
    expect(JSON.stringify((await projects.open(path)).project)).toContain('#Page=later');
  });

  test('does not stand in for another file', async () => {
    const { folder, projects } = await readAhead();
    expect(JSON.stringify((await projects.open(join(folder, 'other.pw'))).project)).toContain('#Page=other');
  });
});
