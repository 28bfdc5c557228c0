import type { ChartRow, OnBoardMode } from '@highball/territory';

const STOP = { limitMph: 0, targetMph: 0, overspeedMph: 3 };
/** For a chart that leaves a case out. */
const UNREADABLE: ChartRow = {
  code: 'invalid',
  mode: 'normal',
  aspect: 'Invalid Code',
  passenger: STOP,
  freight: STOP,
};

/** A rate that the chart lacks is an invalid code. So is a mode that it lacks. */
export function rowOf(
  chart: readonly ChartRow[],
  code: string | undefined,
  mode: OnBoardMode = 'normal',
): ChartRow {
  const find = (rate: string, rowMode: OnBoardMode) =>
    chart.find((row) => row.code === rate && row.mode === rowMode);
  return (
    (code === 'none' ? undefined : find(code ?? 'none', mode)) ?? find('invalid', 'normal') ?? UNREADABLE
  );
}
