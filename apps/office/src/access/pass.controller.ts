import { Identity, LinkSignIn, SessionPass, type Session } from '@highball/contracts';
import { Controller, Post, Res, UnauthorizedException } from '@nestjs/common';
import type { Response } from 'express';
import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { AccountStore } from '../accounts/account-store';
import { JsonBody } from '../http/input';
import { API, Route } from '../http/route';
import { Caller } from './access.guard';
import { Credentials } from './credentials';
import { Sessions } from './sessions';

const PASS_LIFETIME_MS = 10 * 60_000;
const CIPHER = 'aes-256-gcm';
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

/** A cookie stays with its host. A pass is the session's token, sealed, for a console that must move to another. */
@Controller(`${API}/session`)
export class PassController {
  private readonly key: Buffer;

  constructor(
    { secret }: AccountStore,
    private readonly sessions: Sessions,
    private readonly credentials: Credentials,
  ) {
    this.key = createHmac('sha256', secret).update('pass').digest();
  }

  @Post('pass')
  @Route('watch', 'A pass that carries this session to another office, within 10 minutes', {
    answer: SessionPass,
  })
  issue(@Caller() { token }: Session): SessionPass {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    const sealed = [cipher.update(`${Date.now() + PASS_LIFETIME_MS} ${token}`), cipher.final()];
    return { key: Buffer.concat([nonce, cipher.getAuthTag(), ...sealed]).toString('base64url') };
  }

  @Post('resume')
  @Route('public', 'Take up a session by its pass, in a cookie', {
    body: LinkSignIn,
    answer: Identity,
    errors: { 401: 'Not accepted' },
  })
  async resume(
    @JsonBody(LinkSignIn) { key }: LinkSignIn,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Identity> {
    const session = await this.sessions.check(this.tokenIn(key));
    if (!session) throw new UnauthorizedException('This pass is not valid. Sign in again.');
    this.credentials.setCookie(response, session.token);
    return { user: session.user, role: session.role };
  }

  private tokenIn(pass: string): string | undefined {
    const bytes = Buffer.from(pass, 'base64url');
    try {
      const decipher = createDecipheriv(CIPHER, this.key, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      const text = Buffer.concat([
        decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)),
        decipher.final(),
      ]);
      const [untilMs, token] = text.toString().split(' ');
      return Date.now() < Number(untilMs) ? token : undefined;
    } catch {
      return undefined;
    }
  }
}
