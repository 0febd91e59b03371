import { decodeText } from '../files/disk/text-encoding.ts';
import { readDocument } from '../files/folder/documents.ts';
import { readTextFile } from '../files/folder/text-files.ts';
import { fileResponse } from '../http/file-response.ts';
import { fileHeaders } from '../http/pages.ts';
import { INVALID_SESSION } from './core/sessions.ts';
import type { WebMIServer } from './server.ts';

const INERT = "sandbox; default-src 'none'";

/** A text file, a document or an image of the project's folder, for a client with a session. */
export async function projectFile(server: WebMIServer, name: string, hasSession: boolean): Promise<Response> {
  const { place } = server;
  if (!hasSession) return Response.json({ error: -1, errorstring: INVALID_SESSION }, { status: 403 });
  if (!place) return Response.json({ error: 404, errorstring: 'The project has no folder yet' }, { status: 404 });
  if (/\.(xml|html?|pdf)$/i.test(name)) {
    const document = readDocument(place, name);
    if ('fault' in document) return Response.json({ error: 404, errorstring: document.fault }, { status: 404 });
    return new Response(new Uint8Array(document.bytes), { headers: fileHeaders(document.type, INERT) });
  }
  const file = readTextFile(place, name);
  if (!file || 'fault' in file) return fileResponse(place, name);
  // With its own line ends and blank lines, which the text for an object loses.
  const headers = fileHeaders('text/plain; charset=utf-8', "default-src 'none'");
  return new Response(decodeText(file.bytes), { headers });
}
