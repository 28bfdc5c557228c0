import * as z from 'zod';

/** As input, which leaves objects open: a later version may add fields to any of them. */
export function openApiSchema(schema: z.ZodType): object {
  return z.toJSONSchema(schema, {
    target: 'openapi-3.0',
    io: 'input',
    override({ jsonSchema }) {
      // The format says it all, and the pattern would fill the page.
      if (jsonSchema.format === 'date-time') delete jsonSchema.pattern;
    },
  });
}
