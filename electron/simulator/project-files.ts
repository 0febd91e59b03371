import { decodeText } from '../files/text-encoding.ts';
import { readDocument } from '../host/documents.ts';
import { fileResponse } from '../host/images.ts';
import { fileHeaders } from '../host/pages.ts';
import { readTextFile } from '../host/text-files.ts';
import { INVALID_SESSION } from './sessions.ts';
import type { Simulator } from './simulator.ts';

const INERT = "sandbox; default-src 'none'";

/** A text file, a document or an image of the project's folder, for a client with a session. */
export async function projectFile(simulator: Simulator, name: string, signature?: string): Promise<Response> {
  const { place } = simulator;
  if (!simulator.accepts(signature)) return Response.json({ error: -1, errorstring: INVALID_SESSION }, { status: 403 });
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
