// Published tableaux, as scheme files.

/** Dormand and Prince (1980), table 2. */
export const DORMAND_PRINCE = `tableau:
  A:
    - []
    - [1/5]
    - [3/40, 9/40]
    - [44/45, -56/15, 32/9]
    - [19372/6561, -25360/2187, 64448/6561, -212/729]
    - [9017/3168, -355/33, 46732/5247, 49/176, -5103/18656]
    - [35/384, 0, 500/1113, 125/192, -2187/6784, 11/84]
  b: [35/384, 0, 500/1113, 125/192, -2187/6784, 11/84, 0]
  embedded: [5179/57600, 0, 7571/16695, 393/640, -92097/339200, 187/2100, 1/40]
  c: [0, 1/5, 3/10, 4/5, 8/9, 1, 1]
`;

export const RK4 = "tableau: { A: [[], [1/2], [0, 1/2], [0, 0, 1]], b: [1/6, 1/3, 1/3, 1/6] }";

export const GAUSS_2 = "tableau: { A: [[1/4, 1/4 - sqrt(3)/6], [1/4 + sqrt(3)/6, 1/4]], b: [1/2, 1/2] }";

/** Alexander (1977), of order 3, to 12 digits. */
export const ROUNDED_SDIRK = `tableau:
  A:
    - [0.435866521508]
    - [0.282066739246, 0.435866521508]
    - [1.20849664918, -0.644363170684, 0.435866521508]
  b: [1.20849664918, -0.644363170684, 0.435866521508]
  c: [0.435866521508, 0.717933260754, 1]
`;

/** Nystrom (1925), of order 4, for y'' = f(x, y). */
export const NYSTROM_4 =
  "tableau: { c: [0, 1/2, 1], A: [[], [1/8], [0, 1/2]], b: [1/6, 1/3, 0], b': [1/6, 2/3, 1/6] }";

/** Nystrom (1925), of order 4, for y'' = f(x, y, y'). */
export const GENERAL_NYSTROM_4 = `tableau:
  A: [[], [1/8], [1/8, 0], [0, 0, 1/2]]
  A': [[], [1/2], [0, 1/2], [0, 0, 1]]
  b: [1/6, 1/6, 1/6, 0]
  b': [1/6, 1/3, 1/3, 1/6]
`;

/** Chan and Tsai (2010), of order 4. */
export const TWO_DERIVATIVE_4 = "tableau: { A: [[], [1/2]], A2: [[], [1/8]], b: [1, 0], b2: [1/6, 1/3] }";

/** Adams-Bashforth of order 2, with the inputs y, h f and the h f of the step before. */
export const GENERAL_LINEAR_ADAMS = `tableau:
  A: [[]]
  U: [[1, 3/2, -1/2]]
  B: [[0], [1], [0]]
  V: [[1, 3/2, -1/2], [], [0, 1]]
  W: [[1], [0, 1], [0, 1, -1]]
`;
