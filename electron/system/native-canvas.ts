import { createRequire } from 'node:module';
import { FileError } from '#shared/project/file-error.ts';

type NativeCanvas = typeof import('@napi-rs/canvas');

const PACKAGE = '@napi-rs/canvas';

/**
 * The canvas is a binary for each system, which an installation may lack and a company's policy may block. So no
 * other file imports it, and only what draws pixels depends on it.
 */
export function findNativeCanvas(): NativeCanvas | undefined {
  try {
    return createRequire(import.meta.url)(PACKAGE);
  } catch {
    return undefined;
  }
}

export function nativeCanvas(): NativeCanvas {
  const found = findNativeCanvas();
  if (found) return found;
  throw new FileError(
    PACKAGE,
    `this library draws the pictures, and its binary for ${process.platform}-${process.arch} is missing or blocked. Install Panelwright again, with its optional dependencies.`,
  );
}
