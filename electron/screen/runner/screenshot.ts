import { mkdir, rm } from 'node:fs/promises';
import { dirname, relative } from 'node:path';
import { readBytes, writeAtomically } from '../../files/disk/disk.ts';
import { FileFault } from '../../files/disk/fault.ts';
import { fileInside } from '../../files/disk/inside-folder.ts';
import { withRetries } from '../../files/disk/retry.ts';
import { sizeFault } from '../../files/folder/image-size.ts';
import { differingPixels, MAX_PICTURE_PIXELS, readPicture, screenPicture } from '../picture.ts';
import type { Field } from './field.ts';
import { besideFile } from './test-file.ts';
import type { Trial } from './trial.ts';

const PNG = /\.png$/i;

export async function checkScreenshot(step: Field, { runtime, file, options }: Trial): Promise<void> {
  if (!PNG.test(step.text())) throw step.error(`A screenshot's name ends in .png, unlike "${step.text()}".`);
  const { width, height } = runtime.compiled.screen;
  if (width * height > MAX_PICTURE_PIXELS)
    throw step.error(`The screen has more than ${MAX_PICTURE_PIXELS} pixels, the limit for a picture.`);
  const path = besideFile(file.path, step.text());
  const actualPath = path.replace(PNG, '.actual.png');
  const { folder } = file.project;
  if (folder === undefined || (options.confined && !fileInside(folder, relative(folder, path))))
    throw step.failure(`There is no ${step.text()} in the project's folder. "panelwright test --update" writes it.`);
  const actual = await screenPicture(runtime, folder);

  async function write(target: string): Promise<void> {
    try {
      await mkdir(dirname(target), { recursive: true });
      await writeAtomically(target, await actual.encode('png'));
    } catch (error) {
      throw error instanceof FileFault ? step.error(`${target}: ${error.message}`) : error;
    }
  }

  async function difference(): Promise<string | undefined> {
    const bytes = await readBytes(path).catch((error: Error) => error.message);
    if (typeof bytes === 'string') return `${bytes} Run with --update to write it.`;
    const tooLarge = sizeFault(bytes, 'image/png');
    if (tooLarge) return `it ${tooLarge}.`;
    const expected = await readPicture(bytes);
    if (!expected) return 'this is not a picture that can be read.';
    if (expected.width !== width || expected.height !== height)
      return `expected ${expected.width}x${expected.height} pixels, actual ${width}x${height}.`;
    const count = differingPixels(expected, actual);
    return count === 0 ? undefined : `${count} of ${width * height} pixels differ.`;
  }

  const found = await difference();
  if (options.confined) {
    if (found !== undefined) throw step.failure(`${step.text()}: ${found}`);
    return;
  }
  if (found !== undefined && !options.update) {
    await write(actualPath);
    throw step.failure(`${path}: ${found} The actual picture is ${actualPath}.`);
  }
  if (found !== undefined) await write(path);
  await withRetries(() => rm(actualPath, { force: true }));
}
