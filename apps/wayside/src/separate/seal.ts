// Authenticates the frames of one connection. A frame is its length, an HMAC-SHA256 tag and its content.
import { createHmac, timingSafeEqual } from 'node:crypto';

export const NONCE_BYTES = 32;
export const LENGTH_BYTES = 4;
const TAG_BYTES = 32;
export const FRAME_HEAD_BYTES = LENGTH_BYTES + TAG_BYTES;
const PROTOCOL = 'highball link 1';

export type Side = 'caller' | 'listener';

/**
 * One direction of a connection. Its key comes of both ends' nonces and of the side that sends, and each tag
 * covers the frame's number. So a frame passes once, in its place, on its own connection, and never backward.
 */
export class Seal {
  private readonly key: Buffer;
  private frames = 0;

  constructor(key: Buffer, sender: Side, nonces: Record<Side, Buffer>) {
    const hmac = createHmac('sha256', key).update(`${PROTOCOL} ${sender}`);
    this.key = hmac.update(nonces.caller).update(nonces.listener).digest();
  }

  wrap(content: Buffer): Buffer {
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(content.length);
    return Buffer.concat([length, this.nextTag(content), content]);
  }

  /** The content of a whole frame, if it is the genuine next one. */
  unwrap(frame: Buffer): Buffer | undefined {
    const content = frame.subarray(FRAME_HEAD_BYTES);
    const tag = frame.subarray(LENGTH_BYTES, FRAME_HEAD_BYTES);
    return timingSafeEqual(tag, this.nextTag(content)) ? content : undefined;
  }

  private nextTag(content: Buffer): Buffer {
    return createHmac('sha256', this.key).update(`${this.frames++} `).update(content).digest();
  }
}
