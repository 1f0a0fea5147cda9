// Exact results are costly, so many are computed only on demand, and kept.

/** Computes once for each key. */
export function remembered<K, R>(compute: (key: K) => R): (key: K) => R {
  const known = new Map<K, R>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as R;
  };
}

export function once<R>(compute: () => R): () => R {
  const result = remembered(compute);
  return () => result(undefined);
}
