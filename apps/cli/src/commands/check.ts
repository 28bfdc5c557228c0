import { InputError } from '@highball/documents';
import { UnsoundTerritory, type Territory } from '@highball/territory';
import type { Command } from 'commander';
import { loadTerritory } from '../files';
import { TERRITORY_HELP } from '../flags';
import { count, EXIT, printJson } from '../output';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description(
      'Validate a territory. Exit 1 if the railroad fails a check, 2 if the file cannot be read as a territory.',
    )
    .argument('<territory>', TERRITORY_HELP)
    .option('--json', 'print the result as JSON')
    .action((name: string, { json }: { json?: boolean }) => {
      try {
        report(loadTerritory(name), json);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (json) printJson({ ok: false, problems: error.problems });
        console.error(error.message);
        process.exitCode = error instanceof UnsoundTerritory ? EXIT.checkFailed : EXIT.badInput;
      }
    });
}

function report(territory: Territory, json: boolean | undefined): void {
  const { id, name, fingerprint } = territory;
  const counts = countsOf(territory);
  if (json) printJson({ ok: true, id, name, fingerprint, counts, problems: [] });
  else console.log(`${id} is valid: ${describeCounts(counts)}.`);
}

export function countsOf(territory: Territory) {
  const devices = Object.values(territory.devices);
  return {
    controlPoints: Object.keys(territory.controlPoints).length,
    tracks: Object.keys(territory.tracks).length,
    switches: devices.filter(({ kind }) => kind === 'switch').length,
    derails: devices.filter(({ kind }) => kind === 'derail').length,
    signals: Object.keys(territory.signals).length,
    routes: Object.keys(territory.routes).length,
  };
}

export function describeCounts(counts: ReturnType<typeof countsOf>): string {
  return [
    count(counts.controlPoints, 'control point'),
    count(counts.tracks, 'track circuit'),
    count(counts.switches, 'switch', 'switches'),
    count(counts.derails, 'derail'),
    count(counts.signals, 'signal'),
    count(counts.routes, 'route'),
  ].join(', ');
}
