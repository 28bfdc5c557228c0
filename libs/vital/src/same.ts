/** Whether two pieces of plain data are alike. Parts that they share are not looked into. */
export function same(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || one === null || other === null) return false;
  if (Array.isArray(one)) {
    if (!Array.isArray(other) || one.length !== other.length) return false;
    for (let index = 0; index < one.length; index++) if (!same(one[index], other[index])) return false;
    return true;
  }
  const ours = one as Record<string, unknown>;
  const theirs = other as Record<string, unknown>;
  for (const key in ours) if (!same(ours[key], theirs[key])) return false;
  for (const key in theirs) if (ours[key] === undefined && theirs[key] !== undefined) return false;
  return true;
}
