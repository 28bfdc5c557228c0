import * as z from 'zod';

export const Id = z
  .string()
  .regex(/^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$/, 'Use up to 64 letters, digits, dots, hyphens and underscores');
export const Text = z.string().min(1).max(200);
export const Milepost = z.number().min(-10_000).max(10_000);
