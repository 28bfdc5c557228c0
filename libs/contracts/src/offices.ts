import * as z from 'zod';

export const OfficeRole = z.enum(['active', 'standby']);
export type OfficeRole = z.infer<typeof OfficeRole>;

/** What one office is to one territory, and which others it knows of. An office that works alone has no addresses. */
export const OfficeReport = z.object({
  role: OfficeRole,
  /** Where the other offices reach this one. */
  url: z.string().optional(),
  /** Rises with each change of the active office. */
  epoch: z.int().optional(),
  /** The active office's address. At a standby it is absent while none is heard. */
  active: z.string().optional(),
  /** Those that the active office has heard from lately. */
  standbys: z.array(z.string()),
  /** Present while this office's territory file is not the one in force. */
  territoryDiffers: z.boolean().optional(),
});
export type OfficeReport = z.infer<typeof OfficeReport>;

/** Given to `POST /session/resume` at any office on the same database, it carries a session there. */
export const SessionPass = z.object({ key: z.string() });
export type SessionPass = z.infer<typeof SessionPass>;
