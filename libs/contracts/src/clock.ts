/** The railroad's time, which a demo may run faster than the wall's or stop. */
export interface Clock {
  /** Milliseconds since 1970, UTC. */
  nowMs(): number;
  /** Railroad seconds to one second on the wall. */
  speed(): number;
}
