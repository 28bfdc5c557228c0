import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

interface Recipe {
  N: number;
  r: number;
  p: number;
  salt: string;
}

const COST = { N: 2 ** 15, r: 8, p: 1 };
const KEY_BYTES = 32;

/** The cost is kept with each hash, so that it can be raised without voiding the old ones. */
export async function hashPassword(password: string): Promise<string> {
  const recipe = { ...COST, salt: randomBytes(16).toString('base64url') };
  const key = await derive(password, recipe);
  return ['scrypt', recipe.N, recipe.r, recipe.p, recipe.salt, key.toString('base64url')].join('$');
}

/** With no hash it does the same work, so that its time does not tell which users exist. */
export async function passwordFits(password: string, hash: string | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', key = ''] = hash?.split('$') ?? [];
  const derived = await derive(password, { N: Number(N), r: Number(r), p: Number(p), salt });
  const expected = Buffer.from(key, 'base64url');
  return expected.length === KEY_BYTES && timingSafeEqual(derived, expected);
}

function derive(password: string, { N, r, p, salt }: Recipe): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
