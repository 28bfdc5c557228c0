import { Inject, Injectable } from '@nestjs/common';
import { AggregatorRegistry, Gauge, Histogram, Registry } from 'prom-client';
import { Feed } from '../live/feed';
import type { OfficeOptions } from '../options';
import { Center } from '../overview/center';
import { Disk } from '../record/disk';
import { Present } from '../record/present';
import { Duty } from '../standby/duty';
import { OPTIONS } from '../tokens';
import { measures } from './measures';

@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  /** What is the same for every territory, and must not be counted once for each. */
  private readonly machine = new Registry();
  readonly commandSeconds = new Histogram({
    name: 'highball_command_seconds',
    help: 'Time from receiving a command to committing its outcome',
    labelNames: ['outcome'],
    registers: [this.registry],
  });

  constructor(
    @Inject(OPTIONS) { territory, dbUrl }: OfficeOptions,
    private readonly center: Center,
    present: Present,
    duty: Duty,
    feed: Feed,
    disk: Disk,
  ) {
    if (center.size > 1) this.registry.setDefaultLabels({ territory: territory.id });
    const codeLines = () => Object.values(present.shown.controlPoints);
    this.gauge('highball_journal_seq', 'The last event committed', () => present.picture.seq);
    this.gauge('highball_journal_up', '1 while the journal can be written', () => Number(!duty.journalDown));
    this.gauge('highball_office_active', '1 while this office is the active one', () =>
      Number(duty.report().role === 'active'),
    );
    this.gauge(
      'highball_office_epoch',
      'Rises with each change of the active office',
      () => duty.report().epoch ?? 0,
    );
    this.gauge(
      'highball_standbys',
      'Standby offices that the active one hears',
      () => duty.report().standbys.length,
    );
    if (dbUrl === undefined)
      this.gauge(
        'highball_disk_free_bytes',
        "Room left on the data folder's disk",
        () => disk.freeBytes,
        this.machine,
      );
    this.gauge('highball_control_points', 'Control points in the territory', () => codeLines().length);
    this.gauge(
      'highball_control_points_up',
      'Control points that answer on the code line',
      () => codeLines().filter(({ codeLine }) => codeLine === 'up').length,
    );
    this.gauge('highball_sockets', 'Clients that follow the journal by socket.io', () => feed.size);
  }

  /** Those of the whole office, as Prometheus reads them. */
  async scrape(): Promise<string> {
    const registries = [
      ...this.center.territories.map(({ metrics }) => metrics.registry),
      this.machine,
      measures.registry,
    ];
    const readings = await Promise.all(registries.map((each) => each.getMetricsAsJSON()));
    return AggregatorRegistry.aggregate(readings).metrics();
  }

  private gauge(name: string, help: string, read: () => number, registry = this.registry): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      registers: [registry],
      collect: () => gauge.set(read()),
    });
  }
}
