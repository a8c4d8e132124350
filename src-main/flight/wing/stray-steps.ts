/** Strays are rounded up to steps that each are this much wider than the last, so that a flight has few of them. */
const STRAY_STEPS = { leastM: 0.5, growth: 1.4 };

export function stepped(metres: number): number {
  const { leastM, growth } = STRAY_STEPS;
  return metres <= leastM ? 0 : leastM * growth ** Math.ceil(Math.log(metres / leastM) / Math.log(growth));
}
