import { CommandAnswer, CommandRequest, type Session } from '@highball/contracts';
import { checkCommand } from '@highball/territory';
import { Controller, Inject, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { badField, JsonBody } from '../http/input';
import { API, Route } from '../http/route';
import type { OfficeOptions } from '../options';
import { OPTIONS } from '../tokens';
import { Commands } from './commands';

@Controller(API)
export class CommandsController {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly commands: Commands,
  ) {}

  @Post('commands')
  @Route('dispatch', 'Send a command once, and wait for the field to answer', {
    body: CommandRequest,
    answer: CommandAnswer,
  })
  submit(
    @Caller() { user }: Session,
    @JsonBody(CommandRequest) request: CommandRequest,
  ): Promise<CommandAnswer> {
    const { id, ...command } = request;
    const fault = checkCommand(this.options.territory, command);
    if (fault) throw badField(fault.field, fault.message);
    return this.commands.submit({ commandId: id, user, command });
  }
}
