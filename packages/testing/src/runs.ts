/** Whether the tests take their time, as in `.ci/run`. */
export const isFullRun = Boolean(process.env.YREF_ALL_RUNS)

/**
 * A count of seeded runs, or of the runs that must have met some case. `npm test` makes a tenth of
 * them, and `.ci/run` makes them all by setting `YREF_ALL_RUNS`.
 */
export const scaled = (count: number) => (isFullRun ? count : Math.ceil(count / 10))
