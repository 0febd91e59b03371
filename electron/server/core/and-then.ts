import { attempt, failureOf } from '../../sources/refusal.ts';

/** A command's reply, at once or later. */
export type Reply = object | Promise<object>;

/**
 * Goes on with a value that may have to be waited for. One that is there costs no turn of the event loop, which keeps
 * tests on a virtual clock exact. A refusal becomes the reply.
 */
export function andThen<T>(value: T | Promise<T>, next: (value: T) => Reply): Reply {
  return value instanceof Promise ? value.then(next).catch(failureOf) : attempt(() => next(value));
}
