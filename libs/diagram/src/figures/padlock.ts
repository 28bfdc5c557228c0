/** A padlock about 8 by 10 pixels, centred on the origin. */
export const PADLOCK = 'M-4 -1H4V5H-4ZM-3 -1V-2.5A3 3 0 0 1 3 -2.5V-1H1.6V-2.5A1.6 1.6 0 0 0 -1.6 -2.5V-1Z';
