import { isAscii, isUtf8 } from 'node:buffer';
import { FileFault } from './fault.ts';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

// Bytes 0x80 to 0x9f. Some Node versions decode Windows-1252 as Latin-1, and none encodes it.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const LOOKS_LIKE_UTF8 = /^\xef\xbb\xbf|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

export function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'UTF-16LE';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'UTF-16BE';
  return isUtf8(bytes) ? 'UTF-8' : 'Windows-1252';
}

/** A byte-order mark stays in the text, so that encoding it again gives the same bytes. */
export function decodeText(bytes: Buffer, encoding: Encoding = encodingOf(bytes)): string {
  if (encoding === 'UTF-8') return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  if (encoding === 'Windows-1252') {
    const latin1 = bytes.toString('latin1');
    if (LOOKS_LIKE_UTF8.test(latin1)) {
      const line = latin1.split('\n').findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
      throw new FileFault(`line ${line} is not UTF-8, though other text in the file is. Save all of it as UTF-8.`);
    }
    return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
  }
  if (bytes.length % 2) throw new FileFault('the file is cut short in the middle of a character.');
  return (encoding === 'UTF-16BE' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

/** Undefined when the bytes would not read back as this text. */
export function encodeText(text: string, encoding: Encoding): Buffer | undefined {
  if (encoding === 'UTF-8') return Buffer.from(text);
  if (encoding === 'UTF-16LE') return Buffer.from(text, 'utf16le');
  if (encoding === 'UTF-16BE') return Buffer.from(text, 'utf16le').swap16();
  const latin1 = text.replace(/[\u0100-\uffff]/g, (character) =>
    String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)),
  );
  const bytes = Buffer.from(latin1, 'latin1');
  return !LOOKS_LIKE_UTF8.test(latin1) && decodeText(bytes) === text ? bytes : undefined;
}
