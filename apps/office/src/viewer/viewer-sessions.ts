import type { Session } from '@highball/contracts';
import { sha256 } from '@highball/journal';
import { UnauthorizedException } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import type { Sessions } from '../access/sessions';

const USE_THE_LINK = 'Open the link that "highball replay" printed when it last started.';

/** A viewer has no accounts. Its one secret is the link's key and the token too, and dies with the process. */
export class ViewerSessions implements Pick<Sessions, 'check' | 'signIn' | 'signInByLink' | 'signOut'> {
  readonly key = randomBytes(32).toString('base64url');

  find(token: unknown): Session | undefined {
    // Hashes are compared, so that the time taken tells nothing of the key.
    const fits = typeof token === 'string' && sha256(token) === sha256(this.key);
    return fits ? { user: 'viewer', role: 'viewer', token } : undefined;
  }

  check(token: unknown): Promise<Session | undefined> {
    return Promise.resolve(this.find(token));
  }

  signIn(): Promise<Session> {
    return Promise.reject(new UnauthorizedException(`A replay has no users. ${USE_THE_LINK}`));
  }

  signInByLink(key: string): Promise<Session> {
    const session = this.find(key);
    if (session) return Promise.resolve(session);
    return Promise.reject(new UnauthorizedException(`This link is not valid. ${USE_THE_LINK}`));
  }

  /** The cookie is all that there is to end. */
  signOut(): Promise<void> {
    return Promise.resolve();
  }
}
