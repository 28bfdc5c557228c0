import { InvalidArgumentError, Option, type Command } from 'commander';
import type { RiskFlags } from '../risk/report';

function figure(text: string): number {
  if (/^\d*\.?\d+(e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number, such as 0.25 or 2.5e-7.');
}

export function addRisk(program: Command): void {
  program
    .command('risk')
    .description('Rank segments by the risk that a derailed train fouls the next track and is struck.')
    .argument('<file>', 'a CSV table of segments; or a territory, with --simulation or --data')
    .addOption(
      new Option('--simulation <file>', 'count meets and passes in what simulate --json wrote').conflicts(
        'data',
      ),
    )
    .option('--data <dir>', "count meets and passes in an office's journal")
    .option('--html <file>', 'also write a page with the plot by milepost')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .option('--json', 'print JSON')
    .optionsGroup('Wherever the file gives none (there are no defaults):')
    .option('--passenger-rate <rate>', 'derailments per passenger train-mile', figure)
    .option('--freight-rate <rate>', 'derailments per freight train-mile', figure)
    .option('--barrier-failure <probability>', 'that a barrier lets a car through', figure)
    .option('--brake-failure <probability>', "that the adjacent train's brakes fail", figure)
    .option('--human-failure <probability>', 'that its engineer fails to brake', figure)
    .option('--centers <feet>', 'between track centers', figure)
    .option('--car-length <feet>', 'of one car', figure)
    .action(async (file: string, flags: RiskFlags) => {
      const { reportRisk } = await import('../risk/report');
      await reportRisk(file, flags);
    });
}
