/** Where an error from the caller's own code goes, unless the caller says otherwise. */
export function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
