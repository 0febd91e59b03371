import type { QuickJSWASMModule } from 'quickjs-emscripten-core';
import { SCRIPT_LIMITS } from './limits.ts';

// Browsers and Node both have it, but the standard library that `shared` is checked against does not.
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer } };

const PAGES_PER_MB = 16;
/** What the QuickJS build asks for. */
const INITIAL_MB = 16;

/**
 * QuickJS in a WebAssembly memory of its own. Its own memory limit does not count the size of what is allocated in this
 * build, so the memory's maximum is the limit, and each script file gets an engine.
 */
export interface Engine {
  readonly quickJS: QuickJSWASMModule;
  /** It broke off in the middle of its own code, and must not be entered again. */
  broken: boolean;
  overruns: number;
  /** Its memory has grown close to the limit. */
  wasFull(): boolean;
}

let lastLoad: Promise<unknown> = Promise.resolve();
let loading = 0;

/** One after the other, so that scripts start in the same order every time. */
function loadEngine(): Promise<Engine> {
  loading++;
  const engine = lastLoad.then(async (): Promise<Engine> => {
    const [core, { default: exported }] = await Promise.all([
      import('quickjs-emscripten-core'),
      import('@jitl/quickjs-wasmfile-release-sync'),
    ]);
    // As CommonJS, the package's whole exports arrive as its default.
    const variant = 'default' in exported ? (exported.default as typeof exported) : exported;
    const wasmMemory = new WebAssembly.Memory({
      initial: INITIAL_MB * PAGES_PER_MB,
      maximum: SCRIPT_LIMITS.memoryMB * PAGES_PER_MB,
    });
    const quickJS = await core.newQuickJSWASMModuleFromVariant(
      core.newVariant(variant, { wasmMemory: wasmMemory as never }),
    );
    const wasFull = (): boolean => wasmMemory.buffer.byteLength > 0.9 * SCRIPT_LIMITS.memoryMB * 2 ** 20;
    return { quickJS, broken: false, overruns: 0, wasFull };
  });
  lastLoad = engine.catch(() => undefined).then(() => loading--);
  return engine;
}

/** Nothing when no engine is loading. A virtual clock must stand still until this resolves. */
export function enginesLoading(): Promise<unknown> | undefined {
  return loading > 0 ? lastLoad : undefined;
}

/** The engines of one screen or one simulator. Nothing is loaded until a script asks. */
export class Engines {
  readonly #byFile = new Map<string, Promise<Engine>>();

  async for(file: string): Promise<Engine> {
    const known = this.#byFile.get(file);
    const asked = known ?? loadEngine();
    this.#byFile.set(file, asked);
    const forget = (): boolean => this.#byFile.get(file) === asked && this.#byFile.delete(file);
    const engine = await asked.catch((error: unknown) => {
      forget();
      throw new Error(`The script engine could not be loaded: ${error instanceof Error ? error.message : error}`);
    });
    if (!engine.broken) return engine;
    forget();
    return this.for(file);
  }
}
