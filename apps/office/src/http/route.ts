import { ApiError } from '@highball/contracts';
import { applyDecorators, HttpCode, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiBody, ApiOperation, ApiQuery, ApiResponse } from '@nestjs/swagger';
import * as z from 'zod';
import { ACCESS, RIGHTS, type Access } from '../access/rights';
import { openApiSchema } from './openapi-schema';

export const API = 'api/v1';

/** The answer of a call that has nothing to say but that it worked. */
export const Done = z.object({});
export type Done = z.infer<typeof Done>;

interface Shapes {
  body?: z.ZodType;
  query?: z.ZodObject<Record<string, z.ZodType>>;
  answer: z.ZodType;
  contentType?: string;
  errors?: Record<number, string>;
}

/** Says who may call a route, and describes it for OpenAPI from the schemas that check it. */
export function Route(access: Access, summary: string, shapes: Shapes): MethodDecorator {
  const { body, query, answer, contentType = 'application/json' } = shapes;
  const guarded = access !== 'public';
  const errors = {
    ...((body ?? query) && { 400: 'Bad input' }),
    ...(body && { 413: 'The body is too large' }),
    ...(guarded && { 401: 'No valid token' }),
    ...(guarded && access !== 'watch' && { 403: 'The role has no right to this' }),
    429: 'Too many requests; see Retry-After',
    ...shapes.errors,
  };
  return applyDecorators(
    SetMetadata(ACCESS, access),
    HttpCode(200),
    ApiOperation({ summary, description: guarded ? `Roles: ${RIGHTS[access].join(', ')}.` : 'No sign-in.' }),
    ApiResponse({
      status: 200,
      description: 'Done',
      content: { [contentType]: { schema: openApiSchema(answer) } },
    }),
    ...(guarded ? [ApiBearerAuth()] : []),
    ...(body ? [ApiBody({ schema: openApiSchema(body) })] : []),
    ...Object.entries(query?.shape ?? {}).map(([name, field]) =>
      ApiQuery({
        name,
        required: !field.safeParse(undefined).success,
        description: field.description,
        schema: openApiSchema(field),
      }),
    ),
    ...Object.entries(errors).map(([status, description]) =>
      ApiResponse({ status: Number(status), description, schema: openApiSchema(ApiError) }),
    ),
  );
}

/** The errors of a call that changes a record and asks nothing of the field. */
export const RECORD_ERRORS = {
  404: 'There is no such record',
  409: 'It cannot be done now, or the caller does not hold the desk',
  503: 'The journal cannot be written',
};
