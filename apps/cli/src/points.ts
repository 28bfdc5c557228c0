// The code chart of controllers that are not ours.
import {
  MAX_CHART_BYTES,
  NUMBERINGS,
  readChart,
  type ChartOptions,
  type CodeChart,
} from '@highball/codeline';
import type { Territory } from '@highball/territory';
import { Option, type Command } from 'commander';
import { readSource } from './files';
import { each } from './per-territory';

export const addPointsOptions = (command: Command): Command =>
  command
    .option(
      '--points <csv>',
      'work the controllers by plain bits, from this code chart; one for each territory, in order or as ID=CSV',
      each,
    )
    .addOption(
      new Option('--addresses <numbering>', 'how the chart numbers its addresses, unless it says').choices(
        NUMBERINGS,
      ),
    );

export const loadPoints = (file: string, territory: Territory, options: ChartOptions): CodeChart =>
  readChart(readSource(file, MAX_CHART_BYTES), territory, options);
