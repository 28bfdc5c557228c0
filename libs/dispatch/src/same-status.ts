/** Statuses are flat but for lists of ids. A key that is undefined counts as absent, as it does in JSON. */
export function sameStatus(one: object | undefined, other: object): boolean {
  if (!one) return false;
  const [left, right] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  const agree = (key: string) => sameValue(left[key], right[key]);
  return Object.keys(left).every(agree) && Object.keys(right).every(agree);
}

function sameValue(left: unknown, right: unknown): boolean {
  if (!Array.isArray(left) || !Array.isArray(right)) return left === right;
  return left.length === right.length && left.every((item, index) => item === right[index]);
}
