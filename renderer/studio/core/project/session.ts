import { createContext, use } from 'react';
import { createStore, type StoreApi, useStore } from 'zustand';
import type { StudioState } from './studio-state.ts';

/**
 * All that belongs to one open project. It is made when the project opens, passed to whatever works on it, and disposed
 * when another takes its place. Features keep their own state in it with `definePart` and `defineStore`.
 */
export class Session {
  /** The document, its history and the view. */
  readonly store: StoreApi<StudioState>;
  readonly #parts = new Map<unknown, unknown>();
  readonly #stops = new Set<() => void>();
  readonly #end = new AbortController();

  constructor(state: StudioState) {
    this.store = this.createStore(state);
  }

  get state(): StudioState {
    return this.store.getState();
  }

  /** For event listeners and requests, which then end with the session. */
  get signal(): AbortSignal {
    return this.#end.signal;
  }

  /** Work that has waited for something asks this before it goes on. */
  get isDisposed(): boolean {
    return this.#end.signal.aborted;
  }

  readonly setState = (change: Partial<StudioState> | ((state: StudioState) => Partial<StudioState>)): void =>
    this.store.setState(change);

  readonly subscribe: StoreApi<StudioState>['subscribe'] = (listener) => this.store.subscribe(listener);

  /** Calls `stop` when the session ends, or at once if it has. The returned function calls it earlier. */
  own(stop: () => void): () => void {
    const once = (): void => {
      if (this.#stops.delete(once)) stop();
    };
    this.#stops.add(once);
    if (this.isDisposed) once();
    return once;
  }

  /** A timeout that ends with the session. Returns the function that cancels it. */
  after(milliseconds: number, task: () => void): () => void {
    const timer = setTimeout(() => {
      cancel();
      task();
    }, milliseconds);
    const cancel = this.own(() => clearTimeout(timer));
    return cancel;
  }

  /** Runs the task now, and again after each pause, until the session ends. The task handles its own errors. */
  repeat(pause: number, task: () => Promise<unknown>): void {
    void task().finally(() => this.after(pause, () => this.repeat(pause, task)));
  }

  /** A store whose subscriptions end with the session. */
  createStore<State>(state: State): StoreApi<State> {
    const store = createStore<State>(() => state);
    return { ...store, subscribe: (listener) => this.own(store.subscribe(listener)) };
  }

  /** What `make` has made for this session. It is made when it is first asked for. */
  part<Part>(make: (session: Session) => Part): Part {
    if (!this.#parts.has(make)) this.#parts.set(make, make(this));
    return this.#parts.get(make) as Part;
  }

  /** What began last ends first. */
  dispose(): void {
    this.#end.abort();
    for (const stop of [...this.#stops].reverse()) stop();
  }
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('No project is open here.');
  return session;
}

/** Something that each session has one of. Gives the function that finds it. */
export function definePart<Part>(make: (session: Session) => Part): (session: Session) => Part {
  return (session) => session.part(make);
}

/** A hook for components, with `of` for all other code. */
export interface SessionStore<State> {
  (): State;
  <Part>(select: (state: State) => Part): Part;
  of(session: Session): StoreApi<State>;
}

/** State that components show, of which each session has its own. */
export function defineStore<State>(initial: () => State): SessionStore<State> {
  const of = definePart((session) => session.createStore(initial()));
  // biome-ignore lint/correctness/noComponentHookFactories: stores are defined once, at the top of their modules
  const useState = (select: (state: State) => unknown = (state) => state): unknown =>
    useStore(of(useSession()), select);
  return Object.assign(useState, { of }) as SessionStore<State>;
}

/** Lets one feature ask for what another does, without importing it. */
export interface Request<Args extends unknown[]> {
  (session: Session, ...args: Args): void;
  /** For the feature that does it, when a session starts. */
  answer(session: Session, handle: (session: Session, ...args: Args) => void): void;
}

export function defineRequest<Args extends unknown[] = []>(): Request<Args> {
  const handlerOf = definePart((): { handle?: (session: Session, ...args: Args) => void } => ({}));
  const send = (session: Session, ...args: Args): void => {
    const { handle } = handlerOf(session);
    if (!handle) throw new Error('No feature answers this request.');
    handle(session, ...args);
  };
  const answer: Request<Args>['answer'] = (session, handle) => {
    handlerOf(session).handle = handle;
  };
  return Object.assign(send, { answer });
}
