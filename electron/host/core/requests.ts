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
