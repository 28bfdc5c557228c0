import { suggest } from '@highball/documents';
import { BadRequestException, createParamDecorator, PayloadTooLargeException } from '@nestjs/common';
import type { ErrorRequestHandler, Request } from 'express';
import type * as z from 'zod';

export const MAX_BODY_BYTES = 16 * 1024;

const unreadable = new WeakMap<Request, { status?: number }>();

/** Holds back the body parser's complaint until the guard has spoken: 401 and 403 come before 400. */
export const deferBodyError: ErrorRequestHandler = (error: { status?: number }, request, _response, next) => {
  unreadable.set(request, error);
  next();
};

// Nest would take a bare schema for a pipe, because it has a `transform` method.
const fromRequest = createParamDecorator((read: (request: Request) => unknown, context) =>
  read(context.switchToHttp().getRequest<Request>()),
);

export const JsonBody = (schema: z.ZodType) => fromRequest((request) => checked(schema, bodyOf(request)));

/** Digits are checked as a number, unless the parameter takes text: a train may be called 007. */
export const QueryOf = (schema: z.ZodObject<Record<string, z.ZodType>>) =>
  fromRequest(({ query }) => {
    const typed = Object.entries(schema.shape).map(([name, field]) => {
      const value = query[name];
      const isNumber = typeof value === 'string' && /^-?\d+$/.test(value) && !field.safeParse(value).success;
      return [name, isNumber ? Number(value) : value];
    });
    return checked(schema, Object.fromEntries(typed));
  });

export const badField = (field: string, message: string) => new BadRequestException(`${field}: ${message}`);

function bodyOf(request: Request): unknown {
  const error = unreadable.get(request);
  if (error?.status === 413) {
    throw new PayloadTooLargeException(`body: It is too large. Send at most ${MAX_BODY_BYTES} bytes.`);
  }
  if (error) throw badField('body', 'It is not a valid JSON object. Send one, in UTF-8.');
  const body: unknown = request.body;
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw badField('body', 'It is not a JSON object. Send one, with "Content-Type: application/json".');
  }
  return body;
}

function checked(schema: z.ZodType, input: unknown): unknown {
  const result = schema.safeParse(input, { error: explain });
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
  throw new BadRequestException([...new Set(faults)].join(' '));
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const oneOf = (values: readonly unknown[]) => suggest('', values.map(String));
  const unit = 'origin' in issue && issue.origin === 'string' ? ' characters long' : '';
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined
        ? `It is missing. Add it, as a ${issue.expected}.`
        : `It has the wrong type. Make it a ${issue.expected}.`;
    case 'invalid_value':
      return `It is missing or not known. ${oneOf(issue.values)}`;
    case 'invalid_union':
      return Array.isArray(issue['options'])
        ? `It is missing or not known. ${oneOf(issue['options'])}`
        : undefined;
    case 'too_small':
      return unit && issue.minimum === 1
        ? 'It is empty. Fill it in.'
        : `Make it at least ${issue.minimum}${unit}.`;
    case 'too_big':
      return `Make it at most ${issue.maximum}${unit}.`;
    default:
      return undefined;
  }
}
