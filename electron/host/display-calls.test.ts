import { readdir } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { NO_IMAGE_FOLDER } from '#shared/host/image-api.ts';
import { exampleNames } from './core/examples.ts';
import { OpenProjects } from './core/open-projects.ts';
import { displayCalls } from './display-calls.ts';

const filesWith = (body) => [{ path: 'a.svg', base64: btoa(`<svg width="90" height="90">${body}</svg>`) }];

test('nothing is written for an example or a new project', async () => {
  const projects = new OpenProjects();
  const example = await projects.openExample(exampleNames()[0]);
  const { folder } = projects.folderOf(example.handle);
  const before = await readdir(folder);
  const { importDisplays } = displayCalls(projects);
  for (const handle of [example.handle, undefined]) {
    await expect(importDisplays({ handle, files: filesWith('<path d="M0 0Q9 0 9 9z"/>') })).rejects.toThrow(
      NO_IMAGE_FOLDER,
    );
    const { project } = await importDisplays({ handle, files: filesWith('<text y="20">A</text>') });
    expect(project.sheets[0].rows.map(({ cells }) => cells[0])).toEqual(['Object', '#Page=a', '#Signal']);
  }
  expect(await readdir(folder)).toEqual(before);
});
