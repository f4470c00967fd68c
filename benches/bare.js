// The six default methods on the quartic as bare loops: two variables, no verdicts, and nothing recorded.
// It is one function, so that it can be sent to the page. Each run is given its number of iterations.

/** Runs every one of `runs`, and returns a sum that depends on them all. */
export function bare(runs) {
  let A = 0;
  const fx = (x, y) => 4 * x * (x * x - 5) + A * y;
  const fy = (x, y) => 4 * y * (y * y - 5) - A * x;
  const norm = (x, y) => Math.sqrt(x * x + y * y);

  function egm(x, y, count) {
    const s = 0.5 / (172 + A);
    for (let k = 0; k < count; k++) {
      const f = fx(x, y), g = fy(x, y);
      if (norm(f, g) <= 1e-6) break;
      const u = x - s * f, v = y - s * g;
      x -= s * fx(u, v);
      y -= s * fy(u, v);
    }
    return x + y;
  }

  function ppm(x, y, count) {
    const s = 0.5 / (172 + A);
    let f = fx(x, y), g = fy(x, y);
    for (let k = 0; k < count && norm(f, g) > 1e-6; k++) {
      const rounding = 4 * Number.EPSILON * norm(x, y);
      let u = x, v = y, p = s * f, q = s * g;
      for (let i = 0; i < 8 && norm(p, q) > rounding; i++) {
        const a = 1 + s * (12 * u * u - 20), b = s * A, d = 1 + s * (12 * v * v - 20), det = a * d + b * b;
        u -= (d * p - b * q) / det;
        v -= (b * p + a * q) / det;
        f = fx(u, v);
        g = fy(u, v);
        p = u - x + s * f;
        q = v - y + s * g;
      }
      x = u;
      y = v;
    }
    return x + y;
  }

  function broyden(x, y, count) {
    let a = 0.6, b = 0, c = 0, d = 0.3, f = fx(x, y), g = fy(x, y);
    for (let k = 0, r = norm(f, g); k < count; k++, r = norm(f, g)) {
      const t = r < 0.1 ? 1 : 0.01, s = -t * (a * f + b * g), u = -t * (c * f + d * g);
      x += s;
      y += u;
      const p = fx(x, y) - f, q = fy(x, y) - g, hp = a * p + b * q, hq = c * p + d * q, below = s * hp + u * hq;
      if (below === 0) break;
      const left = (s - hp) / below, right = (u - hq) / below, first = s * a + u * c, second = s * b + u * d;
      a += left * first;
      b += left * second;
      c += right * first;
      d += right * second;
      f += p;
      g += q;
    }
    return x + y;
  }

  // The three J-symmetric methods keep B = [a b; −b d].
  function jsymm(x, y, count, kind) {
    const [searches, trusts] = [kind === "jsymm-ls", kind === "jsymm-tr"];
    let a = 1, b = 0, d = 1, f = fx(x, y), g = fy(x, y), radius = 0.1;
    for (let k = 0, r = norm(f, g); k < count && r > 1e-6; k++, r = norm(f, g)) {
      const det = a * d + b * b;
      let s = -(d * f - b * g) / det, u = -(b * f + a * g) / det, moves = true, predicted = 0;
      if (trusts) {
        const gx = (12 * x * x - 20) * f - A * g, gy = A * f + (12 * y * y - 20) * g;
        const p = (d * gx + b * gy) / det, q = (a * gy - b * gx) / det;
        s = -(d * p - b * q) / det;
        u = -(b * p + a * q) / det;
        if (norm(s, u) > radius) {
          const slope = norm(gx, gy), reach = Math.min(radius / slope, (slope / norm(a * gx + b * gy, d * gy - b * gx)) ** 2);
          const cx = -reach * gx, cy = -reach * gy, lx = s - cx, ly = u - cy, along = cx * lx + cy * ly, square = lx * lx + ly * ly;
          const share = reach === radius / slope ? 0 : (Math.sqrt(along * along + square * (radius * radius - cx * cx - cy * cy)) - along) / square;
          s = cx + share * lx;
          u = cy + share * ly;
        }
        predicted = -gx * s - gy * u - 0.5 * ((a * s + b * u) ** 2 + (d * u - b * s) ** 2);
      } else {
        let t = searches || r < 0.1 ? 1 : 0.01;
        while (searches && t >= 1e-8 && !(r - norm(fx(x + t * s, y + t * u), fy(x + t * s, y + t * u)) >= 1e-4 * r)) t /= 2;
        moves = t >= 1e-8;
        s *= moves ? t : 1;
        u *= moves ? t : 1;
      }
      const nf = fx(x + s, y + u), ng = fy(x + s, y + u);
      if (trusts) {
        const ratio = (0.5 * (r * r - nf * nf - ng * ng)) / predicted;
        radius = ratio > 0.5 ? Math.min(2 * radius, 0.5) : radius / 2;
        moves = ratio >= 1e-4;
      }
      const square = s * s + u * u, p = (nf - f - a * s - b * u) / square, q = -(ng - g + b * s - d * u) / square;
      const along = (s * p + u * q) / square;
      a += 2 * p * s - along * s * s;
      b += p * u + q * s - along * s * u;
      d -= 2 * q * u - along * u * u;
      if (moves) {
        x += s;
        y += u;
        f = nf;
        g = ng;
      }
    }
    return x + y;
  }

  const methods = { egm, ppm, broyden };
  let sum = 0;
  for (const { method, interaction, start, iterations } of runs) {
    A = interaction;
    sum += (methods[method] ?? jsymm)(start[0], start[1], iterations, method);
  }
  return sum;
}
