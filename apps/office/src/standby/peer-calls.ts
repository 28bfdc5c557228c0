// What one office asks of another. Only offices speak it, and it is no part of the public API.
import type { CommandAnswer, CommandRequest } from '@highball/contracts';
import type { Picture } from '@highball/dispatch';
import type { Deed } from '../overview/deeds';

export const PEER_PATH = '/peer/v1/';
export const SECRET_HEADER = 'highball-office-secret';
/** Marks a client's request that is passed on, and holds the last stamp heard from the office that it goes to. */
export const RELAYED_HEADER = 'highball-relayed';
/** The office asked is not the active one, and did nothing. */
export const MISDIRECTED = 421;

/** The active office's word on how things stand. */
export interface Pulse {
  epoch: number;
  /** Of the event that began its term. */
  startSeq: number;
  asOf: string;
  standbys: string[];
  /** While its journal is down. */
  unlogged?: { sinceMs: number; picture: Picture };
}

export interface RelayedCommand {
  user: string;
  request: CommandRequest;
  /**
   * With this the command is not to be carried out. Its id gets the answer that it already has, or else one
   * that it keeps from now on: it was never `sent` to an active office, or its answer was `lost`.
   */
  close?: 'unsent' | 'lost';
  /** The last stamp heard from the office that it goes to. */
  asOf?: string;
}

export interface PeerCalls {
  identify: { asks: object; gets: { processId: string } };
  /** `cutOff`: the standby cannot read the lease, and so cannot take it until it has watched it afresh. */
  pulse: { asks: { url: string; cutOff: boolean }; gets: Pulse };
  deed: { asks: { deedId: string; deed: Deed }; gets: { seq: number } };
  command: { asks: RelayedCommand; gets: { answer: CommandAnswer; seq: number } };
}
export type PeerCall = keyof PeerCalls;

/** The active office of one territory, be it this one or another. */
export interface Leader {
  deed(asks: PeerCalls['deed']['asks']): Promise<unknown>;
  command(asks: RelayedCommand): Promise<CommandAnswer>;
}

/** It is certain that no active office took the request. */
export class NotSentError extends Error {}
