/** An office's term as the active one, as the code line needs to know it. Without one, an office claims nothing. */
export interface Claim {
  /** The lease's, from 1. */
  epoch: number;
  /** Asked just before each write. While it is false nothing is written, and controls are refused as `deposed`. */
  mayWrite(): boolean;
  /**
   * A controller shows another's claim, which this one does not simply outrank, and is sent nothing meanwhile.
   * Resolve true only if the database, asked after this call, still has this office's lease: the other claim is
   * then no successor's, and is replaced. Otherwise the office is deposed. It is asked again while the claim shows.
   */
  onRival(controlPoint: string, epoch: number): Promise<boolean>;
}
