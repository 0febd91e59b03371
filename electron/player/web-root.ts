import { readFile } from 'node:fs/promises';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { fileInside } from '../files/disk/inside-folder.ts';
import { fileHeaders } from '../http/pages.ts';

/** Serves a folder as a plain web server would, so that an export can be tried. Its pages bring their own policy. */
export function webRootRoutes(folder: string): Hono {
  return new Hono().get('*', async (context) => {
    const name = context.req.path.slice(1);
    const file = fileInside(folder, name) ?? fileInside(folder, `./${name}/index.html`);
    if (!file || /(^|[\\/])\./.test(name)) return context.notFound();
    const type = getMimeType(file) ?? 'application/octet-stream';
    const policy = type.startsWith('text/html')
      ? "frame-ancestors 'none'"
      : "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";
    return context.body(await readFile(file), 200, fileHeaders(type, policy));
  });
}
