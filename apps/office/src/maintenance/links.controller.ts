import { LinkList } from '@highball/contracts';
import { Controller, Get } from '@nestjs/common';
import { Field } from '../field/field';
import { API, Route } from '../http/route';

@Controller(`${API}/links`)
export class LinksController {
  constructor(private readonly field: Field) {}

  @Get()
  @Route('watch', 'Each link of the code line: its health, round trip, requests and raw bits', {
    answer: LinkList,
  })
  list(): LinkList {
    return { links: this.field.report() };
  }
}
