/** A key that is undefined counts as absent, as it does in JSON. */
export function sameStatus(one: object | undefined, other: object): boolean {
  if (!one) return false;
  if (one === other) return true;
  const left = one as Record<string, unknown>;
  const right = other as Record<string, unknown>;
  for (const key in left) if (!sameValue(left[key], right[key])) return false;
  for (const key in right) if (left[key] === undefined && right[key] !== undefined) return false;
  return true;
}

function sameValue(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  return isCompound(left) && isCompound(right) && sameStatus(left, right);
}

const isCompound = (value: unknown): value is object => typeof value === 'object' && value !== null;
