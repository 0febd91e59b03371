import { readFile } from 'node:fs/promises';
import type { Handler } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { fileInside } from '../files/disk/inside-folder.ts';

/** What a page can state of its policy itself. */
export const PAGE_RULES: readonly string[] = [
  "default-src 'none'",
  // The scripts' sandbox is WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // React and its libraries set style attributes and add style tags.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
];
const PAGE_POLICY = [...PAGE_RULES, "frame-ancestors 'none'"].join('; ');

/** The headers of every file that we serve. */
export function fileHeaders(type: string, contentPolicy: string): Record<string, string> {
  return {
    'Content-Type': type,
    'Content-Security-Policy': contentPolicy,
    'X-Content-Type-Options': 'nosniff',
    // A page on another port of this machine is the same site to a browser, and so would be sent the cookie.
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'Cache-Control': 'no-cache',
  };
}

/** Serves one of our built pages, and its assets, from the root of the server. */
export function builtPage(folder: string): Handler {
  return async (context) => {
    const name = context.req.path.slice(1) || 'index.html';
    const file = fileInside(folder, name);
    if (!file) return context.notFound();
    const type = getMimeType(file) ?? 'application/octet-stream';
    return context.body(await readFile(file), 200, fileHeaders(type, PAGE_POLICY));
  };
}
