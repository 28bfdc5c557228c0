import { hash } from 'node:crypto';

/** What stands before event 1. */
export const FIRST_HASH = '0'.repeat(64);

export const sha256 = (text: string): string => hash('sha256', text);

export const chainHash = (hashBefore: string, json: string): string => sha256(hashBefore + json);
