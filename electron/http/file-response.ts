import { drawableBytes, readNamedFile } from '../files/folder/images.ts';
import type { ProjectFolder } from '../files/folder/text-files.ts';
import { fileHeaders } from './pages.ts';

/** An SVG that is opened as a page gets no scripts, no requests and no share in our origin. */
const IMAGE_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

export async function fileResponse(place: ProjectFolder, name: string): Promise<Response> {
  const file = await readNamedFile(place, name);
  if (!file)
    return Response.json({ error: `The project's folder has no image, text file or script ${name}.` }, { status: 404 });
  if ('fault' in file)
    return Response.json({ error: `${name} ${file.fault}.` }, { status: 'tooLarge' in file ? 413 : 422 });
  return 'text' in file
    ? new Response(file.text, { headers: fileHeaders('text/plain; charset=utf-8', IMAGE_POLICY) })
    : new Response(new Uint8Array(drawableBytes(file)), { headers: fileHeaders(file.type, IMAGE_POLICY) });
}
