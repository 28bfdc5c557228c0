import { Inject, Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { rmSync, statfsSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { repeat } from '../repeat';
import { LOG, OPTIONS } from '../tokens';

const MB = 1024 * 1024;
const LOOK_MS = 1000;
/** Low is less than both of these. */
const LOW = { bytes: 500 * MB, share: 0.1 };
/** It must then be this much higher to count as mended. */
const HYSTERESIS = 1.2;
const RESERVE = { bytes: 32 * MB, share: 0.1 };
/** The stores cannot even be opened without a little room. */
const START_BYTES = MB;

const reserveFile = (dataDir: string) => join(dataDir, 'reserve');

export const isOutOfRoom = (error: unknown) => /disk is full|disk I\/O/i.test((error as Error).message);

function spaceAt(dataDir: string): { freeBytes: number; sizeBytes: number } {
  const { bavail, blocks, bsize } = statfsSync(dataDir);
  return { freeBytes: bavail * bsize, sizeBytes: blocks * bsize };
}

/** Lets an office start on a disk that has filled since the last one ran. */
export function makeRoomToStart(dataDir: string): void {
  if (spaceAt(dataDir).freeBytes < START_BYTES) rmSync(reserveFile(dataDir), { force: true });
}

/** Watches the room on the data folder's disk, and holds some back for a stop or a start when it is full. */
@Injectable()
export class Disk {
  low = false;
  freeBytes = 0;
  private stopLooking: (() => Promise<void>) | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(LOG) private readonly log: Logger,
  ) {}

  async start(): Promise<void> {
    if (this.options.dbUrl !== undefined) return;
    await this.look().catch((err: unknown) => this.log.warn({ err }, 'No room could be held in reserve'));
    this.stopLooking = repeat(LOOK_MS, this.log, () => this.look());
  }

  async stop(): Promise<void> {
    await this.stopLooking?.();
  }

  giveUpReserve(): void {
    try {
      rmSync(reserveFile(this.options.dataDir), { force: true });
    } catch (err) {
      this.log.warn({ err }, 'The reserve could not be freed');
    }
  }

  private async look(): Promise<void> {
    const { dataDir, keepsReserve } = this.options;
    const { freeBytes, sizeBytes } = spaceAt(dataDir);
    const lowBytes = Math.min(LOW.bytes, sizeBytes * LOW.share);
    this.freeBytes = freeBytes;
    this.low = freeBytes < lowBytes * (this.low ? HYSTERESIS : 1);

    const reserveBytes = Math.floor(Math.min(RESERVE.bytes, sizeBytes * RESERVE.share));
    const spare = freeBytes > lowBytes + 2 * reserveBytes + START_BYTES;
    // A kill may have cut the last one short.
    const heldBytes = statSync(reserveFile(dataDir), { throwIfNoEntry: false })?.size ?? 0;
    if (!keepsReserve || !spare || heldBytes >= reserveBytes) return;
    // Random, because a file system may keep zeros in no room at all.
    await writeFile(reserveFile(dataDir), randomBytes(reserveBytes)).catch((error: unknown) => {
      this.giveUpReserve();
      throw error;
    });
  }
}
