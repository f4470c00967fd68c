// J-symm-auto on one's own function, from Python, against SciPy; and its memory on large problems.
import { python } from "./python.js";

const geometricMean = (ratios) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

export default async function ({ report }) {
  const { most, games, runs, rings } = python("own.py");
  const { "jsymm-auto": ours, ...peers } = runs;

  report("problems that jsymm-auto solves", ours.filter((run) => run.evaluations).length, { atLeast: games.length });
  games.forEach((game, i) => {
    const { evaluations, milliseconds } = ours[i];
    report(`  ${game}, in ${milliseconds.toPrecision(2)} ms`, evaluations ?? "unsolved", { unit: "calls" });
    for (const [name, { [i]: peer }] of Object.entries(peers).filter(([name]) => name.startsWith("SciPy"))) {
      if (peer.evaluations && (peer.evaluations < (evaluations ?? Infinity) || peer.milliseconds < milliseconds)) {
        report(`    beaten by ${name}, in ${peer.milliseconds.toPrecision(2)} ms`, peer.evaluations, { unit: "calls" });
      }
    }
  });

  for (const [name, theirs] of Object.entries(peers)) {
    const all = games.map((_, i) => i);
    const solved = all.filter((i) => theirs[i].evaluations && ours[i].evaluations);
    const ratio = (among, key) => geometricMean(among.map((i) => (theirs[i][key] ?? most) / (ours[i][key] ?? most)));
    const target = name.startsWith("SciPy") ? { atLeast: 1.3 } : {};
    report(`${name}: evaluations over ours, a failure as ${most}`, ratio(all, "evaluations"), target);
    if (solved.length === 0) continue;
    report(`  on the ${solved.length} that it solves`, ratio(solved, "evaluations"));
    report("  its time over ours, on those", ratio(solved, "milliseconds"));
  }

  for (const { size, evaluations, seconds, bytes } of rings) {
    report(`memory 20, N = ${size}: ${evaluations} calls in ${seconds.toPrecision(2)} s; peak over N`, bytes / size, { unit: "bytes" });
  }
  const [small, large] = rings.map(({ size, bytes }) => bytes / size);
  report("  the larger's peak per variable over the smaller's", large / small, { atMost: 1.2 });
}
