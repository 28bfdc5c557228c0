import { CommandAnswer, CommandRequest, type DeskCommand, type Session } from '@highball/contracts';
import { checkCommand, type CommandFault, type Territory } from '@highball/territory';
import { Controller, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { badField, JsonBody } from '../http/input';
import { checkName } from '../http/names';
import { API, Route } from '../http/route';
import { Present } from '../record/present';
import { Requests } from './requests';

@Controller(API)
export class CommandsController {
  constructor(
    private readonly present: Present,
    private readonly requests: Requests,
  ) {}

  @Post('commands')
  @Route('dispatch', 'Send a command once, and wait for the field to answer', {
    body: CommandRequest,
    answer: CommandAnswer,
    errors: { 503: 'No office can say what became of it. Ask again with the same id' },
  })
  submit(
    @Caller() { user }: Session,
    @JsonBody(CommandRequest) request: CommandRequest,
  ): Promise<CommandAnswer> {
    const fault = faultIn(this.present.territory, request);
    if (fault) throw badField(fault.field, fault.message);
    return this.requests.submit(user, request);
  }
}

function faultIn(territory: Territory, command: DeskCommand): CommandFault | undefined {
  switch (command.type) {
    case 'local':
      checkName('target', command.target, 'control point', Object.keys(territory.controlPoints));
      return undefined;
    case 'through-route':
    case 'fleet':
    case 'stack':
    case 'unstack':
      return checkCommand(territory, { ...command, type: 'route' });
    case 'automatic':
      if (command.target !== undefined)
        checkName('target', command.target, 'control point', Object.keys(territory.controlPoints));
      return undefined;
    case 'automatic-train':
      return undefined;
    case 'hold':
    case 'unhold':
    case 'unfleet':
      return checkCommand(territory, { ...command, type: 'cancel' });
    case 'unblock':
      if (command.blockId === undefined || command.confirm) return checkCommand(territory, command);
      return { field: 'confirm', message: 'A block may be protecting someone. Send true to remove it.' };
    default:
      return checkCommand(territory, command);
  }
}
