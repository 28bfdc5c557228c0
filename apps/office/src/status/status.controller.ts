import { OfficeReport, OfficeRole } from '@highball/contracts';
import { Controller, Get, Header, ServiceUnavailableException } from '@nestjs/common';
import { prometheusContentType } from 'prom-client';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { API, Route } from '../http/route';
import { Center } from '../overview/center';
import { Duty } from '../standby/duty';
import { Metrics } from './metrics';

const Health = z.object({ status: z.literal('ok') });
type Health = z.infer<typeof Health>;

const HealthQuery = z.object({
  role: OfficeRole.optional().describe('For a proxy: the office is well only if it has this role'),
});
type HealthQuery = z.infer<typeof HealthQuery>;

/** For supervisors of processes, proxies and scrapers. No route names an object or a user. */
@Controller()
export class StatusController {
  constructor(
    private readonly center: Center,
    private readonly metrics: Metrics,
    private readonly duty: Duty,
  ) {}

  // A silent field is not the office's ill health: restarting the office would mend nothing.
  @Get('healthz')
  @Route('public', 'Whether the office can work', {
    query: HealthQuery,
    answer: Health,
    errors: { 503: 'A journal is down, or the role is another' },
  })
  health(@QueryOf(HealthQuery) { role }: HealthQuery): Health {
    if (role !== undefined) {
      // With its journal down the active office is still the one that can put a signal to Stop.
      if (role === this.duty.report().role) return { status: 'ok' };
      throw new ServiceUnavailableException(`The role of this office is not ${role}.`);
    }
    const down = this.center.territories.filter(({ duty }) => duty.journalDown);
    const ids = down.map(({ present }) => present.territory.id).join(', ');
    if (down.length > 0) throw new ServiceUnavailableException(`The journal cannot be written: ${ids}.`);
    return { status: 'ok' };
  }

  // A console whose own office is gone asks this of the others.
  @Get(`${API}/office`)
  @Header('Access-Control-Allow-Origin', '*')
  @Route('public', 'Whether this office is active or a standby, and where the others are', {
    answer: OfficeReport,
  })
  office(): OfficeReport {
    return this.duty.report();
  }

  @Get('metrics')
  @Header('Content-Type', prometheusContentType)
  @Route('public', 'Metrics for Prometheus', { answer: z.string(), contentType: 'text/plain' })
  scrape(): Promise<string> {
    return this.metrics.scrape();
  }
}
