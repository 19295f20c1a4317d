/**
 * A count of seeded runs, or of the runs that must have met some case. `npm test` makes a tenth of
 * them, and `.ci/run` makes them all by setting `YREF_ALL_RUNS`.
 */
export const scaled = (count: number) => (process.env.YREF_ALL_RUNS ? count : Math.ceil(count / 10))
