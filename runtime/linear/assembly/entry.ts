// AssemblyScript. Every kernel is generic in the type T of an entry: f64 if it is real, and a v128 of the real
// and the imaginary part if it is complex. A test on T is settled by the compiler. Lengths are in entries,
// and addresses and strides in bytes.

/** The address of entry i of an array. */
export function at<T>(array: usize, i: i32): usize {
  return array + <usize>i * sizeof<T>();
}

export function indexAt(array: usize, i: i32): i32 {
  return load<i32>(at<i32>(array, i));
}

/** i z. */
export function timesI(z: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1));
}

export function times<T>(a: T, b: T): T {
  if (isVector<T>()) {
    const re = v128.shuffle<f64>(b, b, 0, 0);
    const im = v128.shuffle<f64>(b, b, 1, 1);
    return f64x2.add(f64x2.mul(a, re), f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), f64x2.mul(im, f64x2(-1, 1))));
  } else return a * b;
}

export function minus<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.sub(a, b);
  else return a - b;
}

export function addTo<T>(address: usize, value: T): void {
  if (isVector<T>()) store<T>(address, f64x2.add(load<T>(address), value));
  else store<T>(address, load<T>(address) + value);
}

export function subtractFrom<T>(address: usize, value: T): void {
  store<T>(address, minus<T>(load<T>(address), value));
}

export function exchange<T>(first: usize, second: usize): void {
  const held = load<T>(first);
  store<T>(first, load<T>(second));
  store<T>(second, held);
}

/** |re| + |im|. */
export function magnitude<T>(a: T): f64 {
  if (isVector<T>()) return abs(f64x2.extract_lane(a, 0)) + abs(f64x2.extract_lane(a, 1));
  else return abs(a);
}

/** Whether a and 1 / a are both finite. */
export function canInvert<T>(a: T): bool {
  return magnitude<T>(a) + 1 / magnitude<T>(a) < Infinity;
}

export function reciprocal<T>(a: T): T {
  if (isVector<T>()) {
    // Scaled first, so that the squares neither overflow nor underflow.
    const scale = 1 / magnitude<T>(a);
    const re = f64x2.extract_lane(a, 0) * scale;
    const im = f64x2.extract_lane(a, 1) * scale;
    const norm = scale / (re * re + im * im);
    return f64x2(re * norm, -im * norm);
  } else return 1 / a;
}

/** Entry i of a vector as the caller holds it: the real parts in one array, and the imaginary ones in another. */
export function joined<T>(re: usize, im: usize, i: i32): T {
  if (isVector<T>()) return f64x2(load<f64>(at<f64>(re, i)), load<f64>(at<f64>(im, i)));
  else return load<f64>(at<f64>(re, i));
}

export function split<T>(re: usize, im: usize, i: i32, value: T): void {
  if (isVector<T>()) {
    store<f64>(at<f64>(re, i), f64x2.extract_lane(value, 0));
    store<f64>(at<f64>(im, i), f64x2.extract_lane(value, 1));
  } else store<f64>(at<f64>(re, i), value);
}
