import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';

type Method<Api, Name extends keyof Api> = Extract<Api[Name], (request: never) => unknown>;
export type RequestOf<Api, Name extends keyof Api> = Parameters<Method<Api, Name>>[0];
type ReplyOf<Api, Name extends keyof Api> = ReturnType<Method<Api, Name>>;

/** What each call of a part of the host's API must look like. */
export type Requests<Api> = { readonly [Name in keyof Api]: z.ZodType<RequestOf<Api, Name>> };

export type Calls<Api> = {
  readonly [Name in keyof Api]: (request: RequestOf<Api, Name>) => ReplyOf<Api, Name> | Promise<ReplyOf<Api, Name>>;
};

export const nothing = z.object({});

export interface CheckedCalls {
  has(name: string): boolean;
  /** Answers one call as it came over the wire. */
  run(name: string, bodyText: string): unknown;
}

export function checkedCalls<Api>(requests: Requests<Api>, calls: Calls<Api>): CheckedCalls {
  const has = (name: string): name is string & keyof Api => Object.hasOwn(requests, name);
  return {
    has,
    run(name, bodyText) {
      if (!has(name)) throw new HTTPException(404, { message: `There is no call named ${name}.` });
      let body: unknown;
      try {
        body = JSON.parse(bodyText || '{}');
      } catch {
        throw new HTTPException(400, { message: `${name}: the request is not JSON.` });
      }
      const request = requests[name].safeParse(body);
      if (request.success) return calls[name](request.data);
      const [issue] = request.error.issues;
      throw new HTTPException(400, { message: `${[name, ...(issue?.path ?? [])].join('.')}: ${issue?.message}` });
    },
  };
}
