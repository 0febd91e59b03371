import type { ScriptApi } from '#shared/scripts/sandbox.ts';
import { decodeText } from '../../files/disk/text-encoding.ts';
import { readDocument } from '../../files/folder/documents.ts';
import type { ProjectFolder } from '../../files/folder/text-files.ts';
import type { HttpAnswer } from '../core/call.ts';

/** The parts of the manual's `h` and `InputFileStream` that are not calls to the server. */
export const HTTP_PRELUDE = `
Object.defineProperty(h, 'request', { get: () => ({ getvalues: globalThis.args ?? {} }) });
function InputFileStream(name, format) {
  return { open() {}, close() {}, read: () => readFile(name, format) };
}`;

/** For a method that answers a custom request with a file. Binary content is text with one letter for each byte. */
export function httpApi(place: () => ProjectFolder | undefined, answer: () => HttpAnswer | undefined): ScriptApi {
  return {
    readFile(name, format) {
      const folder = place()?.original ?? place();
      const file = folder ? readDocument(folder, String(name)) : { fault: 'The project has no folder yet' };
      if ('fault' in file) throw new Error(`${file.fault}.`);
      return format === 'binary' ? file.bytes.toString('latin1') : decodeText(file.bytes);
    },
    'h.response.setHeader': (name, value) => {
      const current = answer();
      if (current && /^content-type$/i.test(String(name)) && /^[ -~]+$/.test(String(value)))
        current.type = String(value);
    },
    'h.response.write': (content, format) => {
      answer()?.chunks.push(Buffer.from(String(content), format === 'binary' ? 'latin1' : 'utf8'));
    },
  };
}
