import type { TargetKind } from '../analysis/targets.ts';

/** A page, or an instance on it. `prefix` stands before the addresses of its objects. */
export interface Scope {
  readonly page: string;
  readonly prefix: string;
}

/** A name of the project in a script or a screen test. */
export interface SideMention {
  readonly kind: TargetKind | 'object' | 'alarm';
  readonly name: string;
  /** Of the whole literal or scalar, quotes and all. */
  readonly start: number;
  readonly end: number;
  /** Its place says that it is such a name, so one that the project lacks is a problem. */
  readonly isCertain: boolean;
  readonly isWritten?: boolean;
  /** For a page: it may be a faceplate instead. */
  readonly takesFaceplate?: boolean | undefined;
  /** For an object: the pages on which it may be, the likeliest first. */
  readonly pages?: readonly string[];
  /** For an ID in a script: the pages and instances that run it. It counts from each of them. */
  readonly scopes?: readonly Scope[];
  /** The literal or scalar with another name in it. */
  spelt(name: string): string;
}

export interface SideText {
  readonly name: string;
  readonly text: string;
}

export interface Reading {
  readonly mentions: readonly SideMention[];
  /** Why the file cannot be read. `at` is an offset. */
  readonly fault?: { readonly at: number; readonly message: string };
}

/** It counts from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** Stands before the address of an object that is gone, so that Problems lists it. */
export const DELETED = 'deleted-';
