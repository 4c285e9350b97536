/** For `HeapProfiler.startSampling`: nearly every allocation, including those that are collected again. */
export const SAMPLING = {
  samplingInterval: 64,
  includeObjectsCollectedByMajorGC: true,
  includeObjectsCollectedByMinorGC: true,
};

/** A sampled profile's bytes by `ownerOf` a call frame. What a built-in function makes counts as its caller's. */
export function bytesByOwner({ callFrame, selfSize, children }, ownerOf, caller = '', totals = {}) {
  const owner = callFrame.url ? ownerOf(callFrame) : caller;
  totals[owner] = (totals[owner] ?? 0) + selfSize;
  for (const child of children) bytesByOwner(child, ownerOf, owner, totals);
  return totals;
}
