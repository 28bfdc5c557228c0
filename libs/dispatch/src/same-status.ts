/** A key that is undefined counts as absent, as it does in JSON. */
export function sameStatus(one: object | undefined, other: object): boolean {
  if (!one) return false;
  const [left, right] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  const agree = (key: string) => sameValue(left[key], right[key]);
  return Object.keys(left).every(agree) && Object.keys(right).every(agree);
}

function sameValue(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  return isCompound(left) && isCompound(right) && sameStatus(left, right);
}

const isCompound = (value: unknown): value is object => typeof value === 'object' && value !== null;
