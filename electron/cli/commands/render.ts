import { dirname, extname, resolve } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { writeAtomically } from '../../files/disk/disk.ts';
import { withFileName } from '../../files/disk/fault.ts';
import { MAX_PICTURE_PIXELS, pageAsPng, pageAsSvg } from '../../screen/picture.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { type PageOptions, withShownPage } from '../support/shown-page.ts';

const FORMATS = new Map([
  ['.png', pageAsPng],
  ['.svg', pageAsSvg],
]);

export async function render(path: string, options: PageOptions & { readonly output: string }): Promise<ExitStatus> {
  const { output } = options;
  const draw = FORMATS.get(extname(output).toLowerCase());
  if (!draw) throw new FileError(output, 'a picture is written as .png or .svg.');
  await withShownPage(path, options, async ({ page, root }) => {
    if (root.box.width * root.box.height > MAX_PICTURE_PIXELS) {
      throw new FileError(
        path,
        `the page ${page.name} has more than ${MAX_PICTURE_PIXELS} pixels, the limit for a picture.`,
      );
    }
    await writeAtomically(output, await draw(root, dirname(resolve(path)))).catch((error: unknown) => {
      throw withFileName(error, output);
    });
  });
  return 0;
}
