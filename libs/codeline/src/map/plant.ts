import type { Heading } from '@highball/contracts';
import type { Zone } from '@highball/territory';

/** What one control point owns, in the territory's order. */
export interface Plant {
  id: string;
  peers: string[];
  headings: Heading[];
  tracks: string[];
  /** Those of its tracks that an intrusion detector guards. */
  guarded: string[];
  devices: string[];
  signals: { id: string; exits: string[]; callOns: string[] }[];
  zone: Zone | undefined;
  /** The codes of the territory's cab signals, in the order of its chart. */
  codes: string[];
}

export interface Label {
  name: string;
  description: string;
}

export const label = (object: string, mnemonic: string, description: string): Label => ({
  name: `${object}.${mnemonic}`,
  description,
});
