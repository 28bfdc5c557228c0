import { AccountEdit, NewAccount, UserList, type Session } from '@highball/contracts';
import { Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { API, Done, Route } from '../http/route';
import { Users } from './users';

const errors = { 404: 'There is no such user', 409: 'This is the last supervisor' };

@Controller(API)
export class UsersController {
  constructor(private readonly users: Users) {}

  @Get('dispatchers')
  @Route('list-dispatchers', 'Those to whom a desk can be given', { answer: UserList })
  dispatchers(): UserList {
    return { users: this.users.list().filter(({ role }) => role === 'dispatcher') };
  }

  @Get('users')
  @Route('supervise', 'Every user', { answer: UserList })
  list(): UserList {
    return { users: this.users.list() };
  }

  @Post('users')
  @Route('supervise', 'Add a user', { body: NewAccount, answer: Done, errors: { 409: 'The name is taken' } })
  async add(@Caller() caller: Session, @JsonBody(NewAccount) account: NewAccount): Promise<Done> {
    await this.users.add(caller, account);
    return {};
  }

  @Patch('users/:name')
  @Route('supervise', "Change a user's role or password, and end their sessions", {
    body: AccountEdit,
    answer: Done,
    errors,
  })
  async edit(
    @Caller() caller: Session,
    @Param('name') name: string,
    @JsonBody(AccountEdit) edit: AccountEdit,
  ): Promise<Done> {
    await this.users.edit(caller, name, edit);
    return {};
  }

  @Delete('users/:name')
  @Route('supervise', 'Remove a user, and end their sessions and sockets', { answer: Done, errors })
  async remove(@Caller() caller: Session, @Param('name') name: string): Promise<Done> {
    await this.users.remove(caller, name);
    return {};
  }
}
